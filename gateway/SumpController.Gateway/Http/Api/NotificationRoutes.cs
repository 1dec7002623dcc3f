using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using SumpController.Gateway.Http.Guard;
using SumpController.Gateway.Notifications;
using SumpController.Monitoring.Alarms;

namespace SumpController.Gateway.Http.Api;

/// <summary>A way of notifying people. Its address is left out, since that may be a secret.</summary>
/// <param name="Priority">The lowest that it is told of.</param>
/// <param name="Waiting">Alarms that it has not yet been told of.</param>
/// <param name="Failure">Why the last attempt failed; null if it did not.</param>
internal sealed record ChannelView(string Name, AlarmPriority Priority, int Waiting, long Sent, DateTime? LastSent, string? Failure);

internal sealed record ChannelList(IReadOnlyList<ChannelView> Channels);

/// <param name="Channels">The names of those that will send it.</param>
internal sealed record TestView(IReadOnlyList<string> Channels);

internal sealed class NotificationRoutes(Notifier notifier)
{
    public void Map(IEndpointRouteBuilder api)
    {
        var notifications = api.MapGroup("/notifications").WithTags("notifications");
        notifications.MapGet("", List).WithSummary("Each channel, and how its last message went.");
        notifications.MapPost("/test", SendTest).WithSummary("Send a test message on every channel.");
    }

    private ChannelList List() => new(
    [
        .. notifier.Status.Select(channel => new ChannelView(
            channel.Name, channel.LeastPriority, channel.Waiting, channel.Sent, UtcTime.Of(channel.LastSentMs), channel.Failure)),
    ]);

    private Accepted<TestView> SendTest(HttpContext context) => notifier.SendTest(Doorkeeper.AccountOf(context).Name) switch
    {
        [_, ..] names => TypedResults.Accepted((string?)null, new TestView(names)),
        _ when notifier.Channels.Count == 0 =>
            throw new HttpProblem(StatusCodes.Status409Conflict, "There is no channel to test. Add a [[notify]] table to gateway.toml."),
        _ => throw new HttpProblem(
            StatusCodes.Status429TooManyRequests, "What may still be sent for now is kept for alarms. Test again in ten minutes."),
    };
}
