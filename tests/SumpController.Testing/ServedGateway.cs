using System.Globalization;
using System.Text.RegularExpressions;

namespace SumpController.Testing;

/// <summary>A gateway process, from serve or demo, on ports of loopback that the system chooses.</summary>
internal sealed partial class ServedGateway : IDisposable
{
    private ServedGateway(ChildProcess process) => Process = process;

    public ChildProcess Process { get; }

    public int MqttPort { get; private set; }

    public Uri Dashboard { get; private set; }

    public static Task<ServedGateway> ServeAsync(string network, string data, params string[] flags) =>
        StartAsync(["serve", "--network", network, "--data", data, .. flags]);

    public static async Task<ServedGateway> StartAsync(params string[] arguments)
    {
        string[] mqtt = arguments.Contains("--broker") || arguments.Contains("--mqtt") ? [] : ["--mqtt", "127.0.0.1:0"];
        string[] http = arguments.Contains("--http") ? [] : ["--http", "127.0.0.1:0"];
        return await AwaitAddressesAsync(Sumpctl.Start([.. arguments, .. mqtt, .. http]));
    }

    /// <summary>For a gateway that the test has started in a way of its own.</summary>
    public static async Task<ServedGateway> AwaitAddressesAsync(ChildProcess process)
    {
        var gateway = new ServedGateway(process);
        try
        {
            var addresses = Match.Empty;
            await Eventually.HoldsAsync(
                () => (addresses = Addresses().Match(process.Errors + process.Output)).Success || process.HasExited, () => process.Errors);
            gateway.MqttPort = addresses.Success
                ? int.Parse(addresses.Groups[1].Value, CultureInfo.InvariantCulture)
                : throw new InvalidOperationException($"The gateway ended: {process.WaitForExit().Errors}");
            gateway.Dashboard = new Uri(addresses.Groups[2].Value);
            return gateway;
        }
        catch
        {
            gateway.Dispose();
            throw;
        }
    }

    /// <summary>Sends SIGTERM and waits for the end.</summary>
    public Outcome Stop()
    {
        Process.Signal("TERM");
        return Process.WaitForExit();
    }

    /// <summary>Kills it.</summary>
    public void Dispose() => Process.Dispose();

    [GeneratedRegex(@"MQTT on mqtts?://\S+:(\d+), dashboard on (\S+)")]
    private static partial Regex Addresses();
}
