using SumpController.Design.Networks;
using SumpController.Monitoring.Alarms;

namespace SumpController.Monitoring.Live;

/// <summary>A fault that a station says it has now.</summary>
internal sealed record StationFault(AlarmKind Kind, string Message);

/// <summary>Keeps each station's alarms in step with the faults that it reports.</summary>
internal sealed class FaultRules
{
    private readonly Network _network;
    private readonly AlarmBook _alarms;
    private readonly IReadOnlyList<AlarmKind>[] _asserted;

    public FaultRules(Network network, AlarmBook alarms)
    {
        (_network, _alarms) = (network, alarms);
        var restored = alarms.All
            .Where(alarm => alarm is { Active: true, SubjectType: SubjectType.Station } && alarm.Key.Kind != AlarmKind.StationOffline.Name)
            .ToLookup(alarm => alarm.Key.Subject, alarm => new AlarmKind(alarm.Key.Kind, alarm.SubjectType, alarm.Priority));
        _asserted = [.. network.Stations.Select(station => restored[station.Id].ToArray())];
    }

    public bool HasFault(int station) => _asserted[station].Count > 0;

    public void Judge(int station, IReadOnlyList<StationFault> faults, Moment now)
    {
        if (faults.Count == 0 && !HasFault(station))
        {
            return;
        }

        var id = _network.Stations[station].Id;
        foreach (var gone in _asserted[station].Where(kind => faults.All(fault => fault.Kind.Name != kind.Name)))
        {
            _alarms.Release(gone, id, now);
        }

        foreach (var fault in faults)
        {
            _alarms.Assert(fault.Kind, id, fault.Message, now);
        }

        _asserted[station] = [.. faults.Select(fault => fault.Kind)];
    }
}
