using SumpController.Design.Networks;
using SumpController.Monitoring.Runs;
using SumpController.Testing;
using static SumpController.Monitoring.Tests.Histories;

namespace SumpController.Monitoring.Tests;

public class MeasuredPTests
{
    [Fact]
    public void P_is_the_share_of_the_networks_peak_hour_and_not_of_the_pumps_own()
    {
        var analysis = Analyze(
            SampleNetworks.OneReach(2),
            Observed(10, Daily(10, 7, 720)),
            Observed(10, Daily(10, 7, 36).Concat(Daily(10, 20, 360))));

        Assert.Equal(7, analysis.PeakHour);
        Assert.Equal([0.2, 0.01], analysis.Pumps.Select(pump => Math.Round(pump.P.Value.Value, 9)));
        Assert.Equal((20, 3960, 864_000), (analysis.Pumps[1].Runs, analysis.Pumps[1].RunS, analysis.Pumps[1].ObservedS));
        Assert.Equal(0.1, analysis.Profile[20].MeanRunning.Value, 9);
    }

    [Fact]
    public void A_run_is_split_at_the_hour_and_at_midnight_but_counted_once()
    {
        var network = SampleNetworks.OneReach(1, settings: new NetworkSettings { PeakHour = 0 });
        var pump = Analyze(network, Observed(2, [Run(0, 24, 100, second: -28)])).Pumps[0];

        Assert.Equal((1, 100), (pump.Runs, pump.RunS));
        Assert.Equal(72.0 / 7200, pump.P.Value.Value, 12);
    }

    [Theory]
    [InlineData(6, 15)]
    [InlineData(7, 7)]
    public void One_forgotten_hose_moves_the_peak_hour_only_below_seven_days(int days, int peakHour) =>
        Assert.Equal(peakHour, Analyze(SampleNetworks.OneReach(1), Observed(days, Daily(days, 7, 120).Append(Run(2, 15, 3000)))).PeakHour);

    [Fact]
    public void The_peak_hour_goes_by_volume_and_not_by_run_time()
    {
        var network = SampleNetworks.OneReach(2);
        network = network.With(pumps: [network.Pumps[0], network.Pumps[1] with { CapacityLps = 3 }]);

        Assert.Equal(18, Analyze(network, Observed(3, Daily(3, 7, 200)), Observed(3, Daily(3, 18, 100))).PeakHour);
    }

    [Fact]
    public void A_few_observed_minutes_do_not_make_a_peak_hour()
    {
        var history = new PumpHistory(new[] { Run(0, 7, 300), Run(0, 9, 50) }, new Interval[] { new(At(0), At(0, 9, 60)) });

        Assert.Equal(7, Analyze(SampleNetworks.OneReach(1), history).PeakHour);
    }

    [Fact]
    public void Time_that_was_not_observed_is_not_idle_time()
    {
        var half = new PumpHistory(Daily(5, 7, 360).ToArray(), new Interval[] { new(At(0), At(5)) });
        var analysis = Analyze(SampleNetworks.OneReach(3), half, Observed(10, Daily(5, 7, 360)), PumpHistory.Unobserved);

        Assert.Equal([0.1, 0.05, null], analysis.Pumps.Select(pump => pump.P?.Value));
        Assert.Equal([5, 10, 0], analysis.Pumps.Select(pump => pump.Days));
    }

    [Fact]
    public void Recovery_stays_out_of_p_and_in_the_totals()
    {
        var history = Observed(8, Daily(7, 7, 36).Append(Run(7, 7, 900))) with { SetAside = new[] { Run(7, 7, 3600) } };
        var pump = Analyze(SampleNetworks.OneReach(1), history).Pumps[0];

        Assert.Equal(0.01, pump.P.Value.Value, 12);
        Assert.Equal((8, 1152, 1, 900), (pump.Runs, pump.RunS, pump.SetAsideRuns, pump.SetAsideRunS));
    }

    [Fact]
    public void A_pump_that_never_ran_has_a_p_of_zero_and_an_upper_bound_that_shrinks_with_the_days()
    {
        var (week, month) = (
            Analyze(SampleNetworks.OneReach(1), Observed(7, [])).Pumps[0].P.Value,
            Analyze(SampleNetworks.OneReach(1), Observed(28, [])).Pumps[0].P.Value);

        Assert.Equal((0, 0), (week.Value, week.Low));
        Assert.InRange(week.High, 0.005, 0.015);
        Assert.Equal(week.High / 4, month.High, 9);
    }

    [Fact]
    public void One_day_gives_no_interval_to_speak_of()
    {
        var p = Analyze(SampleNetworks.OneReach(1), Observed(1, [Run(0, 7, 360)])).Pumps[0].P.Value;

        Assert.Equal((0.1, 0, 1), (p.Value, p.Low, p.High));
    }

    [Theory]
    [InlineData("2026-03-28T23:00Z", 23, 0)]
    [InlineData("2026-10-24T22:00Z", 25, 7200)]
    public void Days_on_which_the_clocks_change_count_as_they_were(string midnight, int hours, double secondsInHourTwo)
    {
        var network = SampleNetworks.OneReach(1, settings: new NetworkSettings { TimeZoneId = "Europe/Warsaw", PeakHour = 2 });
        var startMs = DateTimeOffset.Parse(midnight, null).ToUnixTimeMilliseconds();
        Interval[] day = [new(startMs, startMs + (hours * 3_600_000L))];

        var analysis = Analyze(network, new PumpHistory(day, day));

        Assert.Equal((1, hours * 3600.0, secondsInHourTwo), (analysis.Days, analysis.Pumps[0].ObservedS, analysis.Pumps[0].PeakObservedS));
    }

    [Fact]
    public void Hours_follow_a_zone_that_is_half_an_hour_off()
    {
        var network = SampleNetworks.OneReach(1, settings: new NetworkSettings { TimeZoneId = "Asia/Kolkata" });

        Assert.Equal(7, Analyze(network, Observed(3, Daily(3, 1.6, 600))).PeakHour);
    }

    [Fact]
    public void Nothing_observed_gives_no_peak_hour_and_no_p()
    {
        var analysis = Analyze(SampleNetworks.OneReach(1), PumpHistory.Unobserved);

        Assert.Equal((null, null, 0), (analysis.PeakHour, analysis.Pumps[0].P, analysis.Days));
    }
}
