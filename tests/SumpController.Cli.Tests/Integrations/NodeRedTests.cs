using SumpController.Cli.Tests.Serving;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Integrations;

public sealed class NodeRedTests
{
    [SkippableFact]
    public async Task The_flow_tells_of_an_alarm_in_real_Node_RED_and_its_button_acknowledges_it()
    {
        var program = Path.Combine(Installed.NodePackage("node-red"), "red.js");
        using var twelve = new TwelveStations();
        using var gateway = await twelve.ServeAsync();
        using var probe = await MqttProbe.ListenAsync(gateway.MqttPort);
        await twelve.RunFirstAsync(probe, 9);

        var shipped = File.ReadAllText(Checkout.PathOf("gateway/integrations/node-red-flow.json"));
        var flow = twelve.Folder.Write("red/flows.json", shipped.Replace("\"1883\"", $"\"{gateway.MqttPort}\"", StringComparison.Ordinal));
        var port = Mosquitto.FreePort();
        var settings = twelve.Folder.Write(
            "red/settings.js", $"module.exports = {{ uiHost: '127.0.0.1', uiPort: {port}, telemetry: {{ enabled: false }} }};");
        using var nodeRed = new ChildProcess("node", program, "--userDir", Path.GetDirectoryName(flow), "--settings", settings, flow);
        string[] expected = ["[high] Reach main is above its critical load", "main: 9 running, limit 3"];
        await Eventually.HoldsAsync(() => expected.All(nodeRed.Output.Contains), () => nodeRed.Output + nodeRed.Errors);

        using var http = new HttpClient();
        (await http.PostAsync(new Uri($"http://127.0.0.1:{port}/inject/sump-button"), content: null)).EnsureSuccessStatusCode();

        await probe.AwaitJsonAsync(
            TwelveStations.Root + "alarms/main/critical_load", alarm => alarm.GetProperty("acknowledged").GetBoolean());
        Assert.DoesNotContain("[error]", nodeRed.Output);
    }
}
