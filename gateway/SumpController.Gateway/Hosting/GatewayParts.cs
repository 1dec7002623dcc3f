using SumpController.Gateway.Access;
using SumpController.Gateway.Mqtt;
using SumpController.Gateway.Settings;
using SumpController.Gateway.Storage;

namespace SumpController.Gateway.Hosting;

/// <summary>The parts of a running gateway, wired together.</summary>
internal sealed class GatewayParts : IAsyncDisposable
{
    public GatewayParts(ServeOptions options, Database database, GatewaySettings settings)
    {
        Options = options;
        Broker = options.Broker is { } address ? new OutsideBroker(address, options.Network) : new EmbeddedBroker(options.Network);
        Core = new GatewayCore(options.Network, database, settings, new GatewayClock(options.Time), Broker, options.Log);
        Core.AlarmsChanged += options.OnAlarms;
        Logins = new Logins(database, options.AllowAnonymous, Core.Clock, Core.Refusals);
    }

    public ServeOptions Options { get; }

    public GatewayCore Core { get; }

    public IBroker Broker { get; }

    public Logins Logins { get; }

    public async ValueTask DisposeAsync()
    {
        await Broker.DisposeAsync();
        Logins.Dispose();
        Core.Dispose();
    }
}
