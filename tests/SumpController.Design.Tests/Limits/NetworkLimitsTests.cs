using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Tests.Limits;

public class NetworkLimitsTests
{
    private const double ElevenGpmLps = 11 * 3.785411784 / 60;

    [Theory]
    [InlineData(12, 3, 0.025637, 8)]
    [InlineData(100, 15, 0.039891, 26)]
    [InlineData(1000, 116, 0.043344, 146)]
    public void Equal_pumps_give_the_binomial_limits(int pumps, int limit, double exceedance, int critical)
    {
        var reach = OneReach(Enumerable.Repeat((0.69, 0.1), pumps));

        Assert.Equal((pumps, limit, critical), (reach.Pumps, reach.CountLimit, reach.CriticalCount));
        Assert.Equal(exceedance, reach.CountExceedance, 6);
        Assert.Equal(Math.Round(limit * 0.69, 2), reach.FlowLimitLps);
        Assert.Equal(Math.Round(critical * 0.69, 2), reach.CriticalFlowLps);
    }

    [Theory]
    [InlineData(0.1, 0.1, 12, 11, 22, 0.0004032, 0.0001008)]
    [InlineData(0.9, -0.1, 24, 25, 33, 0.0036288, 0.0145152)]
    public void The_worked_example_holds_for_both_readings_of_its_table(
        double firstP, double stepP, double mean, double median, double limit, double chanceOf36, double chanceOf35)
    {
        var limits = NetworkLimits.Of(SingleMain(Enumerable.Range(0, 8).Select(pump => (8.0 - pump, firstP + (pump * stepP)))));

        var reach = limits.Reaches[0];
        Assert.Equal((mean, median, limit), (reach.MeanFlowLps, reach.MedianFlowLps, reach.FlowLimitLps));
        var distribution = limits.FlowDistributionOf(0).ToDictionary(chance => chance.FlowLps, chance => chance.Probability);
        Assert.Equal(chanceOf36, distribution[36], 12);
        Assert.Equal(chanceOf35, distribution[35], 12);
    }

    [Fact]
    public void Capacities_in_gallons_and_litres_add_up_without_visible_rounding()
    {
        Assert.Equal(15 * ElevenGpmLps, OneReach(Enumerable.Repeat((ElevenGpmLps, 0.1), 100)).FlowLimitLps, 9);

        var mixed = OneReach(Enumerable.Repeat((ElevenGpmLps, 1.0), 5000).Concat(Enumerable.Repeat((0.69, 1.0), 5000)));
        Assert.Equal(5000 * (ElevenGpmLps + 0.69), mixed.FlowLimitLps, 0.05);
    }

    [Theory]
    [InlineData(0.0004, 0.0007)]
    [InlineData(0.69, 2500.01)]
    [InlineData(1e6, 3e6)]
    public void Tiny_and_huge_capacities_stay_exact(double smallLps, double largeLps) =>
        Assert.Equal(smallLps + largeLps, OneReach([(smallLps, 0.5), (largeLps, 0.5)]).FlowLimitLps, 9);

    [Fact]
    public void Pumps_that_never_run_still_leave_room_for_the_largest()
    {
        var reach = OneReach([(0.5, 0), (0.9, 0)]);

        Assert.Equal(
            (1, 1, 0.9, 0.9, 0.0), (reach.CountLimit, reach.CriticalCount, reach.FlowLimitLps, reach.CriticalFlowLps, reach.MeanFlowLps));
    }

    [Fact]
    public void A_reach_without_pumps_has_no_flow()
    {
        var reach = OneReach([]);

        Assert.Equal((0, 1, 0.0, 0.0), (reach.Pumps, reach.CountLimit, reach.CountExceedance, reach.CriticalFlowLps));
    }

    [Fact]
    public void A_tail_equal_to_the_exceedance_is_allowed() => Assert.Equal(1, OneReach([(1, 0.1), (1, 0.5)]).CountLimit);

    [Fact]
    public void Given_limits_replace_the_computed_ones_and_lift_the_critical_values()
    {
        var network = SingleMain(Enumerable.Repeat((0.69, 0.1), 12));

        var low = NetworkLimits.Of(
            network.With(reaches: [network.Reaches[0] with { CountLimitOverride = 2, FlowLimitOverrideLps = 2.07 }]));
        var high = NetworkLimits.Of(network.With(reaches: [network.Reaches[0] with { CountLimitOverride = 10, FlowLimitOverrideLps = 7 }]));

        Assert.Equal(
            (2, 8, 3 * low.FlowClassesOf(0)), (low.Reaches[0].CountLimit, low.Reaches[0].CriticalCount, low.Reaches[0].FlowLimitClasses));
        Assert.Equal(0.110870, low.Reaches[0].CountExceedance, 6);
        Assert.Equal((10, 7.0, 7.0), (high.Reaches[0].CriticalCount, high.Reaches[0].FlowLimitLps, high.Reaches[0].CriticalFlowLps));
    }

    [Fact]
    public void The_pumps_of_a_duplex_station_never_run_together()
    {
        Pump[] pumps = [new("A", "S", "main", 1, 0.6), new("B", "S", "main", 2, 0.6)];

        var limits = NetworkLimits.Of(new Network(new NetworkSettings(), pumps, [new Reach("main", null)]));

        Assert.Equal([new FlowChance(1, 0.5), new FlowChance(2, 0.5)], limits.FlowDistributionOf(0));
        Assert.Equal(1, limits.Reaches[0].CriticalCount);
    }

    [Fact]
    public void The_count_distribution_has_a_chance_for_every_count() =>
        Assert.Equal([0, 0.375, 0.5, 0.125, 0], CountDistribution.Of([1, 0.5, 0.25, 0]));

    private static ReachLimits OneReach(IEnumerable<(double Lps, double P)> pumps) => NetworkLimits.Of(SingleMain(pumps)).Reaches[0];

    private static Network SingleMain(IEnumerable<(double Lps, double P)> pumps) => new(
        new NetworkSettings(),
        [.. pumps.Select((pump, index) => new Pump($"P{index}", $"P{index}", "main", pump.Lps, pump.P))],
        [new Reach("main", null)]);
}
