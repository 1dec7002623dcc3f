using System.Text;
using SumpController.Monitoring.Alarms;

namespace SumpController.Gateway.Notifications;

internal enum NotificationKind
{
    Alarms,
    Test,
    SignOfLife,
}

/// <summary>One message to people, for any number of alarms. The most urgent come first.</summary>
internal sealed record Notification(
    NotificationKind Kind, string NetworkId, string Headline, IReadOnlyList<Alarm> Raised, IReadOnlyList<Alarm> Cleared)
{
    // Room for the last line, which says how many were left out.
    private const int ClosingBytes = 60;

    public string Title => $"{NetworkId}: {Headline}";

    /// <summary>News that all is well wakes nobody.</summary>
    public AlarmPriority Priority => Kind == NotificationKind.Alarms && Raised.Count > 0 ? Raised[0].Priority : AlarmPriority.Low;

    public static Notification OfAlarms(string networkId, IEnumerable<Alarm> raised, IEnumerable<Alarm> cleared)
    {
        var (up, down) = (ByUrgency(raised), ByUrgency(cleared));
        return new Notification(
            NotificationKind.Alarms, networkId, up.Count > 0 ? NameOf(up) : $"back to normal, {NameOf(down)}", up, down);
    }

    public static Notification SignOfLife(string networkId, int stationsOnline, int stations, IEnumerable<Alarm> active)
    {
        var alarms = ByUrgency(active);
        return new Notification(
            NotificationKind.SignOfLife,
            networkId,
            $"{stationsOnline} of {stations} stations online, {alarms.Count} alarms active",
            alarms,
            []);
    }

    public static Notification Test(string networkId, string user) =>
        new(NotificationKind.Test, networkId, $"test message, sent by {user}", [], []);

    /// <summary>One line for each alarm, as many as fit in so many bytes of UTF-8.</summary>
    public string Text(int mostBytes)
    {
        var lines = Raised.Select(alarm => $"[{alarm.Priority}{(alarm.Active ? "" : ", now over")}] {alarm.Message}")
            .Concat(Cleared.Select(alarm => $"[Cleared] {NameOf([alarm])}"))
            .ToList();
        var roomBytes = mostBytes - ClosingBytes;
        var shown = lines.TakeWhile(line => (roomBytes -= Encoding.UTF8.GetByteCount(line) + 1) >= 0).ToList();
        var closing = shown.Count < lines.Count ? $"\n... and {lines.Count - shown.Count} more on the dashboard." : "";
        return lines.Count == 0 ? Title : string.Join('\n', shown) + closing;
    }

    private static List<Alarm> ByUrgency(IEnumerable<Alarm> alarms) =>
        [.. alarms.OrderByDescending(alarm => (alarm.Priority, alarm.Active)).ThenBy(alarm => alarm.SinceMs)];

    private static string NameOf(List<Alarm> alarms) =>
        alarms[0].Key.Kind.Replace('_', ' ')
        + (alarms[0].SubjectType is SubjectType.Network or SubjectType.Gateway ? "" : $" at {alarms[0].Key.Subject}")
        + (alarms.Count > 1 ? $" and {alarms.Count - 1} more" : "");
}
