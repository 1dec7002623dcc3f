using SumpController.Design.Hydraulics;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Timelines;

public sealed class HydraulicAlarmTests
{
    private readonly List<PlayedStation> _stations =
        [.. Enumerable.Range(1, 6).Select(number => new PlayedStation($"P{number}", MondayMs))];

    [Fact]
    public void The_reach_topic_follows_the_solver_and_too_much_head_is_an_alarm_until_pumps_stop()
    {
        using var gateway = new SteppedGateway(PipedNetworks.Of(6, boreMm: 32, lengthM: 500));
        RunFirst(gateway, 1);
        var solved = new HydraulicSolver(gateway.Core.Network).Solve([0]).Reaches[1];
        Assert.Equal(solved.PressureHeadM, gateway["reaches/b1"].GetProperty("pressure_head_m").GetDouble(), tolerance: 0.005);
        Assert.Equal(solved.VelocityMps, gateway["reaches/b1"].GetProperty("velocity_mps").GetDouble(), tolerance: 0.005);
        Assert.Empty(gateway.Raised);

        RunFirst(gateway, 4);
        Assert.True(gateway.IsActive("b1/overpressure"));

        RunFirst(gateway, 1);
        Assert.False(gateway.IsActive("b1/overpressure"));
    }

    [Fact]
    public void A_reach_that_has_not_scoured_for_the_set_days_has_an_alarm_although_the_gateway_restarted()
    {
        using var gateway = new SteppedGateway(PipedNetworks.Of(6, boreMm: 61, lengthM: 100), "[alarms]\nno_scour_days = 1");
        Idle(gateway, hours: 23);
        gateway.Restart();
        Assert.False(gateway.IsActive("trunk/no_scour"));

        Idle(gateway, hours: 2);
        Assert.True(gateway.IsActive("trunk/no_scour"));

        RunFirst(gateway, 3);
        Assert.Equal((false, true), (gateway.IsActive("trunk/no_scour"), gateway.IsActive("b1/no_scour")));
    }

    private void Idle(SteppedGateway gateway, int hours)
    {
        for (var untilMs = gateway.NowMs + (hours * HourMs); gateway.NowMs < untilMs; gateway.TickTo(gateway.NowMs + (2 * MinuteMs)))
        {
            _stations.ForEach(
                station => gateway.Core.Reports.Receive(station.Id, System.Text.Encoding.UTF8.GetBytes(station.Report(gateway.NowMs))));
        }
    }

    private void RunFirst(SteppedGateway gateway, int running)
    {
        _stations.ForEach(station => gateway.Report(station, _stations.IndexOf(station) < running));
        gateway.Pass(10_000);
    }
}
