using SumpController.Gateway.Live;
using SumpController.Gateway.Mqtt;
using SumpController.Monitoring.Alarms;
using SumpController.Protocol;

namespace SumpController.Gateway.Integrations;

/// <summary>
/// Sums up the active alarms of each station and its pumps in one retained topic, for tools that want one light a station.
/// </summary>
internal sealed class StationAlarmTopics
{
    private readonly GatewayCore _gateway;
    private readonly IPublisher _publisher;
    private readonly Dictionary<AlarmKey, Alarm>?[] _active;

    public StationAlarmTopics(GatewayCore gateway, IPublisher publisher)
    {
        (_gateway, _publisher) = (gateway, publisher);
        _active = new Dictionary<AlarmKey, Alarm>?[gateway.Network.Stations.Count];
        gateway.Live.Read((watch, _) => watch.Alarms.All.ToList()).ForEach(alarm => Take(alarm));
        gateway.AlarmsChanged += events => Publish(events.Select(step => Take(step.Alarm)).OfType<int>().ToHashSet());
        gateway.Republishing += () => Publish(Enumerable.Range(0, _active.Length));
    }

    public static string TopicOf(Topics topics, string stationId) => $"{topics.Root}stations/{stationId}/alarms";

    // Returns the station that the alarm is about, if any.
    private int? Take(Alarm alarm)
    {
        var network = _gateway.Network;
        int? concerned = alarm.SubjectType switch
        {
            SubjectType.Station when network.TryFindStation(alarm.Key.Subject, out var index) => index,
            SubjectType.Pump when network.TryFindPump(alarm.Key.Subject, out var pump) => network.StationOfPump(pump),
            _ => null,
        };
        if (concerned is { } station)
        {
            _active[station]?.Remove(alarm.Key);
            if (alarm is { Active: true, ShelvedUntilMs: null })
            {
                (_active[station] ??= []).Add(alarm.Key, alarm);
            }
        }

        return concerned;
    }

    private void Publish(IEnumerable<int> stations)
    {
        foreach (var station in stations)
        {
            var alarms = _active[station]?.Values.OrderByDescending(alarm => alarm.Priority).ToList() ?? [];
            var payload = new { Active = alarms.Count, Kinds = alarms.Select(alarm => alarm.Key.Kind), alarms.FirstOrDefault()?.Message };
            _publisher.Publish(TopicOf(_gateway.Topics, _gateway.Network.Stations[station].Id), Payloads.ToJson(payload), retain: true);
        }
    }
}
