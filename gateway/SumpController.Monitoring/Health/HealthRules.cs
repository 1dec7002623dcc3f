using SumpController.Design.Networks;
using SumpController.Monitoring.Alarms;

namespace SumpController.Monitoring.Health;

/// <summary>Turns symptoms in the run history into alarms, unless something already known explains them.</summary>
internal sealed class HealthRules(Network network, AlarmBook alarms)
{
    private const string CheckShortCycling = "Check the floats for tangles or grease, and the check valve.";
    private const string CheckRisingP =
        "Ask about a running toilet or tap, then check the check valve, and the sump and its drain for groundwater.";
    private const string CheckLongerRuns = "Check the stator or impeller for wear, and the lateral for a blockage.";
    private const string CheckSilence = "If the home is occupied, check the pump's breaker and floats before the sump overflows.";

    public void Judge(IReadOnlyList<PumpHealth> health, Predicate<int> stationHasFault, Moment now)
    {
        var rising = health.Count(pump => pump.RisingP.Evidence is not null);
        var commonCause = AlarmSettings.CommonCauseCount(network.Stations.Count);
        if (rising >= commonCause)
        {
            var message = $"{rising} of {health.Count} pumps have run far more than usual for days. Storm or ground water is getting in: "
                + "check sump covers, and look for roof or yard drains that are connected to the sewer.";
            alarms.Assert(AlarmKind.Infiltration, AlarmKind.NetworkSubject, message, now);
        }
        else if (rising <= commonCause / 2)
        {
            alarms.Release(AlarmKind.Infiltration, AlarmKind.NetworkSubject, now);
        }

        var infiltrates = alarms.IsActive(AlarmKind.Infiltration, AlarmKind.NetworkSubject);
        foreach (var (pump, symptoms) in health.Index())
        {
            var isExplained = stationHasFault(network.StationOfPump(pump));
            Judge(AlarmKind.ShortCycling, pump, symptoms.ShortCycling, isExplained, CheckShortCycling, now);
            Judge(AlarmKind.RisingP, pump, symptoms.RisingP, infiltrates, CheckRisingP, now);
            Judge(AlarmKind.LongerRuns, pump, symptoms.LongerRuns, isExplained || infiltrates, CheckLongerRuns, now);
            Judge(AlarmKind.UnusualSilence, pump, symptoms.UnusualSilence, isExplained, CheckSilence, now);
        }
    }

    private void Judge(AlarmKind kind, int pumpIndex, Symptom symptom, bool isExplained, string advice, Moment now)
    {
        var pump = network.Pumps[pumpIndex];
        if (symptom.IsGone)
        {
            alarms.Release(kind, pump.Id, now);
        }
        else if (symptom.Evidence is not null && !isExplained)
        {
            alarms.Assert(kind, pump.Id, $"Pump {pump.Id} on reach {pump.ReachId} {symptom.Evidence}. {advice}", now);
        }
    }
}
