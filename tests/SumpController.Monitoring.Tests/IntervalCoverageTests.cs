using MathNet.Numerics.Distributions;
using SumpController.Design.Networks;
using SumpController.Monitoring.Runs;
using SumpController.Testing;
using Xunit.Abstractions;
using static SumpController.Monitoring.Tests.Histories;

namespace SumpController.Monitoring.Tests;

public class IntervalCoverageTests(ITestOutputHelper output)
{
    private const int Pumps = 2000;
    private const double RunS = 60;

    [Theory]
    [InlineData(0.1, 14, false)]
    [InlineData(0.1, 14, true)]
    [InlineData(0.1, 7, true)]
    [InlineData(0.01, 14, false)]
    [InlineData(0.01, 30, true)]
    [InlineData(0.002, 14, false)]
    [InlineData(0.002, 30, true)]
    public void The_interval_covers_the_true_p_92_to_99_percent_of_the_time(double p, int days, bool daysDiffer)
    {
        var random = new Random(2026);
        var network = SampleNetworks.OneReach(Pumps, settings: new NetworkSettings { PeakHour = 7 });

        var analysis = Analyze(network, [.. network.Pumps.Select(_ => Observed(days, RunsOf(p, days, daysDiffer, random).ToList()))]);

        var covered = analysis.Pumps.Count(pump => pump.P.Value.Low <= p && p <= pump.P.Value.High) / (double)Pumps;
        output.WriteLine($"p = {p}, {days} days, days differ: {daysDiffer}: {covered:P1}");
        Assert.InRange(covered, 0.92, 0.99);
    }

    // A known weakness, held here so that the manual's figure stays true: most such pumps show nothing in two weeks.
    [Fact]
    public void One_long_run_in_a_month_is_often_missed()
    {
        const double longRunS = 1800, dailyChance = 1 / 30.0, p = longRunS * dailyChance / 3600;
        var random = new Random(2026);
        var network = SampleNetworks.OneReach(Pumps, settings: new NetworkSettings { PeakHour = 7 });
        List<Interval> Runs() =>
            [.. Enumerable.Range(0, 14).Where(_ => random.NextDouble() < dailyChance).Select(day => Run(day, 7, longRunS))];

        var analysis = Analyze(network, [.. network.Pumps.Select(_ => Observed(14, Runs()))]);

        var covered = analysis.Pumps.Count(pump => pump.P.Value.Low <= p && p <= pump.P.Value.High) / (double)Pumps;
        output.WriteLine($"One long run in a month: {covered:P1}");
        Assert.InRange(covered, 0.25, 0.4);
    }

    [Fact]
    public void A_reachs_load_is_bounded_as_a_whole()
    {
        var random = new Random(7);
        var network = SampleNetworks.OneReach(40, settings: new NetworkSettings { PeakHour = 7 });

        var analyses = Enumerable.Range(0, 300)
            .Select(_ => Analyze(network, [.. network.Pumps.Select(_ => Observed(14, RunsOf(0.02, 14, true, random).ToList()))]))
            .ToList();

        const double trueFlowLps = 40 * 0.02 * 0.7;
        var flows = analyses.Select(analysis => analysis.Reaches[0].MeanFlowLps.Value).ToList();
        Assert.InRange(flows.Count(flow => flow.Low <= trueFlowLps && trueFlowLps <= flow.High) / 300.0, 0.92, 0.99);
        Assert.True(flows[0].High < 0.7 * analyses[0].Pumps.Sum(pump => pump.P.Value.High * 0.7));
    }

    // Runs come at random in the peak hour. Where days differ, each has a rate of its own, with a spread of 50 %.
    private static IEnumerable<Interval> RunsOf(double p, int days, bool daysDiffer, Random random) =>
        from day in Enumerable.Range(0, days)
        let runs = Poisson.Sample(random, p * 3600 / RunS * (daysDiffer ? Gamma.Sample(random, 4, 4) : 1))
        from run in Enumerable.Range(0, Math.Min(runs, 50))
        select Run(day, 7, RunS * (0.85 + (0.3 * random.NextDouble())), second: run * 70);
}
