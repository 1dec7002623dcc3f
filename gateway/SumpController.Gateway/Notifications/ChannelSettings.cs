using SumpController.Monitoring.Alarms;

namespace SumpController.Gateway.Notifications;

/// <summary>A way to reach people.</summary>
internal interface ISender
{
    /// <summary>Throws, with the cause, unless the other side has taken the message.</summary>
    Task SendAsync(Notification notification, CancellationToken cancellation);
}

/// <param name="Name">Keys the channel's queue on disk, and is what the dashboard shows: an address may be a secret.</param>
/// <param name="SignOfLifeHour">The local hour of a daily message, whose absence shows that the gateway or the channel is dead.</param>
internal sealed record ChannelSettings(
    string Name, ISender Sender, AlarmPriority LeastPriority = AlarmPriority.Medium, int? SignOfLifeHour = null);
