using SumpController.Design.Networks;
using SumpController.Monitoring.Alarms;
using SumpController.Monitoring.Live;
using SumpController.Protocol.Reports;

namespace SumpController.Gateway.Live;

/// <summary>What each fault that a station reports means for the operator. The alarm's kind is the fault's name.</summary>
internal static class StationAlarms
{
    // After a blackout most sumps are high, and their slots are bringing them down. Only those that stay so need a visit.
    private const int HighInRecoveryS = 90 * 60;
    private const int EmergencyInRecoveryS = 15 * 60;

    private const string CheckFloat = "It pumps on what it can still trust. Check the floats for grease, tangles and broken cables.";
    private const string CheckLoop = "It pumps by the high float and the clock. Check the transmitter, its cable and its 24 V supply.";

    private static readonly Meaning Unknown = Medium(
        "station_fault", "reports a fault that this gateway does not know", "Look at its page.");

    private static readonly Dictionary<string, Meaning> Meanings = new Meaning[]
    {
        High(
            FaultNames.HighLevel,
            "is at its high level",
            "Ask the household to use little water, and check the pump and its breaker.",
            delayS: 120),
        High(FaultNames.EmergencyLevel, "is about to overflow", "Tell the household to stop using water, and send someone now."),
        High(FaultNames.LockedOut, "has locked out a pump after repeated trips", "Clear the cause, then reset the station."),
        High(FaultNames.WeldedContactor, "has a motor that runs while switched off", "Open the pump's breaker and replace the contactor."),
        Medium(FaultNames.Overload, "has a motor overload", "Check the grinder for a jam, and the supply voltage."),
        Medium(FaultNames.DryRun, "has a pump that runs dry", "Check the off float, and the pump's inlet."),
        Medium(FaultNames.Blocked, "has a pump that draws too much current", "Check the grinder for a jam, and the lateral's valve."),
        Medium(FaultNames.NoStart, "has a pump that does not start", "Check its breaker, contactor, capacitor and cable."),
        Medium(
            FaultNames.LongRun, "has a pump that ran to its time limit", "Check for a leak into the sump, a worn pump or a closed valve."),
        Medium(FaultNames.FloatOrder, "has floats in an impossible order", CheckFloat),
        Medium(FaultNames.OffFloatStuck, "has a stuck off float", CheckFloat),
        Medium(FaultNames.OnFloatStuck, "has a stuck on float", CheckFloat),
        Medium(FaultNames.HighFloatStuck, "has a stuck high float", CheckFloat),
        Medium(FaultNames.EmergencyFloatStuck, "has a stuck emergency float", CheckFloat),
        Medium(FaultNames.TransmitterRange, "has a level transmitter out of range", CheckLoop),
        Medium(FaultNames.TransmitterStuck, "has a level transmitter that does not move", CheckLoop),
        Medium(FaultNames.LowVoltage, "has too low a supply voltage to pump", "Check the supply, and ask the power company."),
        Medium(FaultNames.Flash, "cannot write its flash memory", "It still pumps, but may lose records. Replace the controller."),
        Medium(FaultNames.Config, "has a missing or damaged station file", "It pumps on default settings. Load the file again."),
        Medium(FaultNames.RepeatedResets, "keeps resetting", "Check the controller's power supply and the watchdog's wiring."),
    }.ToDictionary(meaning => meaning.Kind.Name);

    public static IReadOnlyList<StationFault> Of(Network network, int station, StationState? state)
    {
        if (state is not { Faults.Length: > 0 })
        {
            return [];
        }

        var place = $"Station {network.Stations[station].Id} on reach {network.Reaches[network.Stations[station].ReachIndex].Id}";
        return
        [
            .. state.Faults.GroupBy(fault => Meanings.GetValueOrDefault(fault.Name, Unknown)).Select(faults =>
            {
                var (kind, what, advice) = faults.Key;
                var details = string.Join(
                    ", ", faults.Select(fault => faults.Key == Unknown ? fault.Name : fault.Pump).OfType<string>().Take(5));
                return new StationFault(
                    state.InRecovery ? InRecovery(kind) : kind, $"{place} {what}{(details == "" ? "" : $" ({details})")}. {advice}");
            }),
        ];
    }

    private static AlarmKind InRecovery(AlarmKind kind) => kind.Name switch
    {
        FaultNames.HighLevel => kind with { OnDelayS = HighInRecoveryS },
        FaultNames.EmergencyLevel => kind with { OnDelayS = EmergencyInRecoveryS },
        _ => kind,
    };

    private static Meaning High(string fault, string what, string advice, int delayS = 0) =>
        new(new AlarmKind(fault, SubjectType.Station, AlarmPriority.High, delayS, OffDelayS: 60), what, advice);

    // A fault that comes and goes with each retry stays one alarm.
    private static Meaning Medium(string fault, string what, string advice) =>
        new(new AlarmKind(fault, SubjectType.Station, AlarmPriority.Medium, OnDelayS: 30, OffDelayS: 300), what, advice);

    private sealed record Meaning(AlarmKind Kind, string What, string Advice);
}
