using MQTTnet;
using SumpController.Cli.Tests.Serving;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Logins;

/// <summary>Twelve stations behind a gateway that wants logins, with those of P1, P2, a viewer and an operator.</summary>
public sealed class GuardedGateway : IAsyncLifetime
{
    internal TwelveStations Twelve { get; } = new();

    internal ServedGateway Gateway { get; private set; }

    internal Dictionary<string, string> Passwords { get; } = [];

    public async Task InitializeAsync()
    {
        AddStation("P1");
        AddStation("P2");
        AddUser("viewer", "viewer");
        AddUser("operator", "operator");
        Gateway = await ServedGateway.ServeAsync(Twelve.Network, Twelve.Data);
    }

    public Task DisposeAsync()
    {
        Gateway?.Dispose();
        Twelve.Dispose();
        return Task.CompletedTask;
    }

    internal void AddStation(string id) =>
        Passwords[id] = Twelve.Run("station", "add", id).Json.GetProperty("mqtt").GetProperty("password").GetString();

    internal void AddUser(string name, string role) =>
        Passwords[name] =
            Sumpctl.Run("user", "add", name, "--role", role, "--data", Twelve.Data, "--json").Json.GetProperty("password").GetString();

    internal Task<MqttProbe> LogInAsync(string name, Action<MqttClientOptionsBuilder> more = null) =>
        MqttProbe.ConnectAsync(Gateway.MqttPort, options =>
        {
            options.WithCredentials(name, Passwords[name]);
            more?.Invoke(options);
        });
}
