using SumpController.Testing;

namespace SumpController.Cli.Tests;

public sealed class DemoTests
{
    private const string Root = "sump/v1/village/";

    [Fact]
    public async Task The_demo_shows_measured_p_and_finds_the_under_designed_branch_from_its_water()
    {
        using var demo = await ServedGateway.StartAsync("demo");
        using var probe = await MqttProbe.ListenAsync(demo.MqttPort, "sump/#");

        var pump = await probe.AwaitJsonAsync(Root + "pumps/works-01", pump => pump.GetProperty("days").GetInt32() >= 14);
        await probe.AwaitJsonAsync(Root + "reaches/works-lane", reach => reach.GetProperty("unknown").GetInt32() == 0);
        await probe.AwaitAsync(Root + "alarms/orchard-close/over_limit");

        Assert.InRange(pump.GetProperty("p").GetDouble(), 0.002, 0.1);
        Assert.Equal(
            [Root + "alarms/orchard-close/design_exceeded"],
            probe.All.Select(heard => heard.Topic).Where(topic => topic.EndsWith("/design_exceeded", StringComparison.Ordinal)).Distinct());
        Assert.Contains("Measured p", demo.Process.Output);
        Assert.Contains("ALARM design_exceeded", demo.Process.Output);
    }
}
