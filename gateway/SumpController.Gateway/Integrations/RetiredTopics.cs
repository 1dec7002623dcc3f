using Microsoft.Data.Sqlite;
using SumpController.Gateway.Mqtt;
using SumpController.Gateway.Storage;

namespace SumpController.Gateway.Integrations;

/// <summary>Empties the retained topics of stations, pumps and reaches that have been taken out of the network.</summary>
internal sealed class RetiredTopics
{
    // Long enough for any tool that was switched off to come back and hear it.
    private const long RememberedMs = 90 * 86_400_000L;

    private readonly IPublisher _publisher;
    private readonly List<string> _retired;

    public RetiredTopics(GatewayCore gateway, SqliteConnection stored, IPublisher publisher)
    {
        _publisher = publisher;
        var (current, nowMs) = (CurrentTopics(gateway).ToHashSet(), gateway.Clock.UtcMs);
        var known =
            stored.Query("SELECT topic, retired_ms FROM retained_topics", row => (row.GetString(0), row.NumberOrNull(1))).ToDictionary();
        List<(string Topic, long? RetiredMs)> changes =
        [
            .. current.Where(topic => !known.TryGetValue(topic, out var retiredMs) || retiredMs is not null)
                .Select(topic => (topic, (long?)null)),
            .. known.Where(topic => topic.Value is null && !current.Contains(topic.Key)).Select(topic => (topic.Key, (long?)nowMs)),
        ];
        gateway.Writer.Queue(connection =>
        {
            using var save = connection.Prepare("INSERT OR REPLACE INTO retained_topics VALUES (?1, ?2)");
            changes.ForEach(change => save.With(change.Topic, change.RetiredMs).ExecuteNonQuery());
            connection.Execute("DELETE FROM retained_topics WHERE retired_ms < ?1", nowMs - RememberedMs);
        });
        var orphanedAlarms = AlarmTable.ReadAll(stored)
            .Where(alarm => gateway.Live.Read((watch, _) => watch.Alarms.Find(alarm.Key)) is null);
        _retired =
        [
            .. known.Keys.Except(current), .. orphanedAlarms.Select(alarm => gateway.Topics.Alarm(alarm.Key.Subject, alarm.Key.Kind)),
        ];
        gateway.Republishing += Clear;
    }

    public void Clear() => _retired.ForEach(topic => _publisher.Publish(topic, [], retain: true));

    private static IEnumerable<string> CurrentTopics(GatewayCore gateway) =>
    [
        .. gateway.Network.Reaches.Select(reach => gateway.Topics.Reach(reach.Id)),
        .. gateway.Network.Pumps.Select(pump => gateway.Topics.Pump(pump.Id)),
        .. gateway.Network.Stations
            .SelectMany(station => new[] { gateway.Topics.Config(station.Id), StationAlarmTopics.TopicOf(gateway.Topics, station.Id) }),
        .. gateway.Settings.AnnouncesToHomeAssistant ? new DiscoveryDevices(gateway.Network).All.Select(device => device.Topic) : [],
    ];
}
