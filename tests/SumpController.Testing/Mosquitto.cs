using System.Net;
using System.Net.Sockets;

namespace SumpController.Testing;

/// <summary>A real Mosquitto on loopback, with nothing kept on disk.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly string _program = Installed.Program("mosquitto");
    private readonly ScratchFolder _folder = new();
    private ChildProcess _process;

    public int Port { get; } = FreePort();

    public string Url => $"mqtt://127.0.0.1:{Port}";

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <param name="settings">Lines of mosquitto.conf; by default it lets anyone in.</param>
    public static async Task<Mosquitto> StartAsync(string settings = "allow_anonymous true")
    {
        var broker = new Mosquitto();

        // Started by root it would change to a user that cannot read the test's files.
        broker._folder.Write(
            "mosquitto.conf",
            $"user {Environment.UserName}\nlog_type information\nlog_type error\nlistener {broker.Port} 127.0.0.1\n{settings}\n");
        await broker.RestartAsync();
        return broker;
    }

    public void Kill()
    {
        _process?.Dispose();
        _process = null;
    }

    public async Task RestartAsync()
    {
        Kill();
        _process = new ChildProcess(_program, "-c", _folder.PathOf("mosquitto.conf"));
        await Eventually.HoldsAsync(() => _process.Errors.Contains(" running", StringComparison.Ordinal), () => _process.Errors);
    }

    public void Dispose()
    {
        Kill();
        _folder.Dispose();
    }
}
