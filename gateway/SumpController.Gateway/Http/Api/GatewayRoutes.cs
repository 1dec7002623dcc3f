using System.ComponentModel;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using SumpController.Gateway.Hosting;
using SumpController.Gateway.Http.Guard;
using SumpController.Gateway.Intake;

namespace SumpController.Gateway.Http.Api;

internal sealed record RefusalView(DateTime At, RefusalKind Kind, string Cause);

internal sealed record RefusalList(
    IReadOnlyList<RefusalView> Refusals,
    [property: Description("All since the gateway started.")] long Total);

internal sealed record MessageView(string Message);

/// <summary>The gateway itself, rather than the network.</summary>
internal sealed class GatewayRoutes(GatewayParts parts)
{
    /// <summary>Why the gateway cannot take reports; null while it can.</summary>
    public static string? TroubleOf(GatewayCore core) =>
        core.Writer.Failure is not null ? "the database cannot be written" : core.HasBroker ? null : "no connection to the broker";

    public void Map(IEndpointRouteBuilder api)
    {
        var gateway = api.MapGroup("").WithTags("gateway");
        gateway.MapGet("/status", Status).WithSummary("The gateway's clock, the network's totals, and who is asking.");
        gateway.MapGet("/refusals", Refusals).WithSummary("The latest 100 messages and logins that were refused, newest first.");
        gateway.MapPost("/demo/{name}", Press).WithSummary("In the demo, cause one of the events that the status lists.");
    }

    private StatusView Status(HttpContext context) => StatusView.Of(parts, Doorkeeper.AccountOf(context));

    private RefusalList Refusals(HttpContext context)
    {
        // A password typed into the wrong field shows in a refused login.
        var kinds = Enum.GetValues<RefusalKind>()
            .Where(kind => kind != RefusalKind.Login || Doorkeeper.AccountOf(context).MayOperate).ToList();
        var latest = parts.Core.Refusals.Latest().Where(refusal => kinds.Contains(refusal.Kind));
        return new RefusalList([.. latest.Select(refusal => new RefusalView(UtcTime.Of(refusal.AtMs), refusal.Kind, refusal.Cause))],
            kinds.Sum(parts.Core.Refusals.CountOf));
    }

    private MessageView Press(string name) => parts.Options.DemoButtons.FirstOrDefault(button => button.Name == name) is { } button
        ? new MessageView(button.Press())
        : throw HttpProblem.NotFound($"There is no demo event \"{name}\". Only 'sumpctl demo' has any.");
}
