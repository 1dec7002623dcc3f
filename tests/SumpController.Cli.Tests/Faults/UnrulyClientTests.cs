using System.Net;
using System.Net.Sockets;
using MQTTnet.Exceptions;
using SumpController.Cli.Tests.Serving;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Faults;

public sealed class UnrulyClientTests : IDisposable
{
    private static readonly byte[] Connect = [0x10, 13, 0, 4, .. "MQTT"u8, 4, 2, 0, 0, 0, 1, (byte)'x'];
    private static readonly byte[] SubscribeToAll = [0x82, 6, 0, 1, 0, 1, (byte)'#', 1];

    private readonly TwelveStations _twelve = new();

    // The gateway gets a heap of 128 MiB and 400 MB pass through it, so it fails if it keeps what is not read.
    [SkippableFact]
    public async Task Subscribers_that_never_read_or_never_return_do_not_grow_its_memory()
    {
        string[] serve = ["serve", "--network", _twelve.Network, "--data", _twelve.Data, "--allow-anonymous", "--mqtt", "0", "--http", "0"];
        using var gateway = await ServedGateway.AwaitAddressesAsync(
            new ChildProcess(Installed.Program("env"), ["DOTNET_GCHeapHardLimit=0x8000000", "dotnet", Sumpctl.Assembly, .. serve]));
        (await MqttProbe.ListenAsync(gateway.MqttPort, "#", options => options.WithClientId("gone").WithCleanSession(false))).Dispose();
        using var deaf = await OpenAsync(gateway);
        await SendAsync(deaf, Connect, answerBytes: 4);
        await SendAsync(deaf, SubscribeToAll, answerBytes: 5);

        using var probe = await MqttProbe.ListenAsync(gateway.MqttPort, "sump/#");
        var text = new string('x', 50_000);
        for (var message = 0; message < 8000; message++)
        {
            await probe.PublishAsync("bulk", text);
        }

        await _twelve.RunFirstAsync(probe, 1);
        Assert.Contains("MiB unread", gateway.Process.Errors);
    }

    [Fact]
    public async Task A_packet_above_the_limit_ends_the_connection_before_login_and_after()
    {
        using var gateway = await _twelve.ServeAsync();
        using var stranger = await OpenAsync(gateway);
        await stranger.SendAsync(new byte[] { 0x10, 0xFF, 0xFF, 0xFF, 0x7F });
        Assert.Equal(0, await stranger.ReceiveAsync(new byte[1]));

        using var probe = await MqttProbe.ConnectAsync(gateway.MqttPort);
        await Assert.ThrowsAnyAsync<MqttCommunicationException>(() => probe.PublishAsync("bulk", new string('x', 3 << 20)));

        await Eventually.HoldsAsync(() => gateway.Process.Errors.Contains("the limit is 2097152", StringComparison.Ordinal));
        Assert.Matches("268435455 bytes .* the limit is 16384", gateway.Process.Errors);
    }

    public void Dispose() => _twelve.Dispose();

    private static async Task<Socket> OpenAsync(ServedGateway gateway)
    {
        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp);
        await socket.ConnectAsync(IPAddress.Loopback, gateway.MqttPort);
        return socket;
    }

    private static async Task SendAsync(Socket socket, byte[] packet, int answerBytes)
    {
        using var stream = new NetworkStream(socket, ownsSocket: false);
        await stream.WriteAsync(packet);
        await stream.ReadExactlyAsync(new byte[answerBytes]);
    }
}
