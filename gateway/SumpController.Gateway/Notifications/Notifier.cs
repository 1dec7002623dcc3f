using Microsoft.Data.Sqlite;
using SumpController.Monitoring.Alarms;

namespace SumpController.Gateway.Notifications;

/// <summary>Tells people of alarms, on every channel that gateway.toml names.</summary>
internal sealed class Notifier
{
    public Notifier(GatewayCore gateway, SqliteConnection stored)
    {
        Channels = [.. gateway.Settings.Channels.Select(settings => Open(settings, gateway, stored))];
        gateway.AlarmsChanged += Add;
    }

    public IReadOnlyList<Channel> Channels { get; }

    public IReadOnlyList<ChannelStatus> Status => [.. Channels.Select(channel => channel.Status)];

    /// <summary>Returns the channels that will send one within a second; their status then shows how it went.</summary>
    public IReadOnlyList<string> SendTest(string user) =>
        [.. Channels.Where(channel => channel.TryQueueTest(user)).Select(channel => channel.Status.Name)];

    private static Channel Open(ChannelSettings settings, GatewayCore gateway, SqliteConnection stored)
    {
        var queue = new NoticeQueue(
            settings.LeastPriority,
            NoticeTable.Read(stored, settings.Name, key => gateway.Live.Read((watch, _) => watch.Alarms.Find(key))),
            (key, notice) => gateway.Writer.Queue(connection => NoticeTable.Save(connection, settings.Name, key, notice)));
        return new Channel(settings, queue, gateway.Network, gateway.Live, gateway.Clock, gateway.Log);
    }

    private void Add(IReadOnlyList<AlarmEvent> events)
    {
        foreach (var channel in Channels)
        {
            channel.Add(events);
        }
    }
}
