using SumpController.Design.DesignFlows;
using SumpController.Design.Hydraulics;

namespace SumpController.Design.Tests.DesignFlows;

public class DesignFlowMethodsTests
{
    private const double LpsPerGpm = 3.785411784 / 60;

    private static readonly Catchment Hundred = new(Dwellings: 100, Persons: 350);

    [Theory]
    [InlineData("epa", 266)]
    [InlineData("washington", 247)]
    [InlineData("washington_persons", 256.5)]
    [InlineData("atv", 157.5)]
    [InlineData("bounds", 60 * 3.785411784)]
    public void Flow_formulas_give_their_reference_values(string method, double lpm) =>
        Assert.Equal(lpm, 60 * Flow(Hundred, method).FlowLps, 6);

    [Theory]
    [InlineData("harmon", 4.049)]
    [InlineData("legg", 9.701)]
    [InlineData("time_ensemble", 6.789)]
    [InlineData("babbitt", 6.168)]
    [InlineData("atv", 4.32)]
    [InlineData("federov", 2.535)]
    public void Peaking_factors_give_their_reference_values(string method, double factor)
    {
        Assert.Equal(factor, Flow(Hundred, method).PeakingFactor, 3);
        Assert.Equal(factor * 350 * 150 / 86_400, Flow(Hundred, method).FlowLps, 1e-3);
    }

    [Theory]
    [InlineData("binomial", 15)]
    [InlineData("normal", 14.93)]
    [InlineData("poisson", 15)]
    [InlineData("eone", 8)]
    public void Counting_methods_give_their_reference_values(string method, double running) =>
        Assert.Equal(running, Flow(Hundred, method).FlowLps / 0.69, 2);

    [Theory]
    [InlineData(100, 4.24)]
    [InlineData(100_000, 2.0)]
    public void Harmon_meets_the_figures_printed_for_the_ends_of_its_range(int persons, double factor) =>
        Assert.Equal(factor, Flow(Hundred with { Persons = persons }, "harmon").PeakingFactor, 2);

    [Theory]
    [InlineData(10, 27)]
    [InlineData(1000, 450)]
    public void Atv_is_never_under_one_pump(int persons, double lpm) =>
        Assert.Equal(lpm, 60 * Flow(Hundred with { Persons = persons, CapacityLps = 0.45 }, "atv").FlowLps, 6);

    [Fact]
    public void Every_row_of_the_EOne_table_holds_at_both_its_ends()
    {
        (int From, int To, int Gpm)[] rows =
        [
            (1, 1, 12), (2, 3, 24), (4, 9, 36), (10, 18, 48), (19, 30, 60), (31, 50, 72), (51, 80, 84), (81, 113, 96), (114, 146, 108),
            (147, 179, 120), (180, 212, 132), (213, 245, 144), (246, 278, 156), (279, 311, 168), (312, 344, 180),
        ];

        Assert.All(rows, row => Assert.All([row.From, row.To], pumps =>
            Assert.Equal(row.Gpm, Flow(new Catchment(pumps, pumps) { CapacityLps = 12 * LpsPerGpm }, "eone").FlowLps / LpsPerGpm, 6)));
    }

    // Its peaks are Harmon's for 98 gallons a day from each lot, with 85 % of the lots housing 2.3 persons.
    [Theory]
    [InlineData(1, 4.46, 0.30, 15)]
    [InlineData(5, 4.42, 1.50, 20)]
    [InlineData(20, 4.34, 5.90, 30)]
    [InlineData(25, 4.32, 7.34, 40)]
    [InlineData(100, 4.15, 28.25, 50)]
    [InlineData(200, 4.03, 54.81, 60)]
    [InlineData(500, 3.81, 129.52, 130)]
    [InlineData(1000, 3.59, 244.55, 240)]
    [InlineData(1900, 3.36, 434.72, 440)]
    public void The_Tellico_Village_table_is_reproduced(int lots, double factor, double peakGpm, double suggestedGpm)
    {
        var village = new Catchment(lots, 0.85 * 2.3 * lots) { DailyLPerPerson = 98 * 3.785411784 / (0.85 * 2.3) };

        Assert.Equal(factor, Flow(village, "harmon").PeakingFactor, 2);
        Assert.Equal(peakGpm, Flow(village, "harmon").FlowLps / LpsPerGpm, 2);
        Assert.Equal(suggestedGpm, Flow(village, "tellico").FlowLps / LpsPerGpm, 6);
    }

    [Theory]
    [InlineData("harmon", 29, 28)]
    [InlineData("legg", 1999, 2000)]
    [InlineData("time_ensemble", 1381, 1382)]
    [InlineData("normal", 51, 50)]
    [InlineData("poisson", 69, 70)]
    [InlineData("eone", 344, 345)]
    [InlineData("tellico", 1900, 1901)]
    public void A_method_is_flagged_just_outside_its_range(string method, int inside, int outside)
    {
        Assert.True(Flow(new Catchment(inside, 3.5 * inside), method).Valid);
        Assert.False(Flow(new Catchment(outside, 3.5 * outside), method).Valid);
    }

    [Fact]
    public void Infiltration_is_added_without_being_peaked()
    {
        var (dry, wet) = (Flow(Hundred, "harmon"), Flow(Hundred with { InfiltrationLps = 0.4 }, "harmon"));

        Assert.Equal(dry.FlowLps + 0.4, wet.FlowLps, 12);
        Assert.Equal(dry.PeakingFactor, wet.PeakingFactor);
    }

    [Fact]
    public void The_equivalent_flow_loses_what_a_flow_that_grows_along_the_reach_loses()
    {
        var flow = Flow(Hundred with { UpstreamFlowLps = 2 }, "binomial");
        var metre = new Pipe(1, 90, new Wall(FrictionLaw.DarcyWeisbach, 1));

        var spreadM = Enumerable.Range(0, 100).Sum(step => metre.LossAt(2 + (flow.FlowLps * (step + 0.5) / 100)).HeadM);

        Assert.Equal(1, 100 * metre.LossAt(flow.EquivalentFlowLps).HeadM / spreadM, 0.005);
    }

    [Fact]
    public void The_worst_placing_of_5_pumps_among_50_is_rare() => Assert.Equal(4.7e-7, DesignFlowMethods.WorstPlacingP(50, 5), 0.05e-7);

    private static DesignFlow Flow(Catchment homes, string method) =>
        DesignFlowMethods.Compare(homes).Single(flow => flow.Method == method);
}
