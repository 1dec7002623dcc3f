using SumpController.Design.Networks;

namespace SumpController.Design.Limits;

internal readonly record struct FlowChance(double FlowLps, double Probability);

/// <summary>The count and flow limits of every reach, over all states of the pumps at their design p.</summary>
internal sealed class NetworkLimits
{
    // A run is taken to last a minute, so a year is this many trials.
    private const double MinutesPerYear = 525_600;

    private readonly FlowClasses _classes;
    private readonly int[] _classesOfPump;
    private readonly StationLoads _flows;
    private readonly StationLoads _counts;
    private readonly double _smallestP;

    private NetworkLimits(Network network)
    {
        _classes = FlowClasses.For(network.Pumps);
        _classesOfPump = [.. network.Pumps.Select(pump => _classes.OfCapacity(pump.CapacityLps))];
        _flows = new StationLoads(network, FlowClassesOf, pump => network.Pumps[pump].DesignP);
        _counts = StationLoads.Counts(network);
        var (exceedance, criticalP) = (network.Settings.Exceedance, CriticalExceedance(network.Settings));
        _smallestP = Math.Min(exceedance, criticalP);

        var largestPump = network.GatherServed(pump => _classesOfPump[pump], Math.Max);
        var meanLps = network.GatherServed(pump => _flows.TurnP(pump) * network.Pumps[pump].CapacityLps, (a, b) => a + b);
        var counts = _counts.OnEveryReach(_smallestP, (reach, count) =>
        {
            var limit = network.Reaches[reach].CountLimitOverride ?? Math.Max(1, count.LimitAt(exceedance));
            return (Limit: limit, Exceedance: count.ChanceAbove(limit), Critical: Math.Max(limit, count.LimitAt(criticalP)));
        });
        Reaches = _flows.OnEveryReach(_smallestP, (reach, flow) =>
        {
            var givenLps = network.Reaches[reach].FlowLimitOverrideLps;
            var limit = givenLps is { } lps ? _classes.Within(lps) : Math.Max(largestPump[reach], flow.LimitAt(exceedance));
            var limitLps = givenLps ?? _classes.ToLps(limit);
            var critical = Math.Max(limit, flow.LimitAt(criticalP));
            return new ReachLimits
            {
                Pumps = network.CountPumpsServedBy(reach),
                CountLimit = counts[reach].Limit,
                CountExceedance = counts[reach].Exceedance,
                CriticalCount = counts[reach].Critical,
                FlowLimitClasses = limit,
                CriticalFlowClasses = critical,
                FlowLimitLps = limitLps,
                CriticalFlowLps = Math.Max(limitLps, _classes.ToLps(critical)),
                MeanFlowLps = Math.Round(meanLps[reach], 10),
                MedianFlowLps = _classes.ToLps(flow.LimitAt(0.5)),
            };
        });
    }

    public IReadOnlyList<ReachLimits> Reaches { get; }

    /// <summary>The flow of one class. With equal pumps it is a whole pump.</summary>
    public double ClassLps => _classes.ClassLps;

    public static NetworkLimits Of(Network network) => new(network);

    /// <summary>The chance of a load that comes once in the return period.</summary>
    public static double CriticalExceedance(NetworkSettings settings) => 1 / (MinutesPerYear * settings.ReturnPeriodYears);

    public int FlowClassesOf(int pump) => _classesOfPump[pump];

    /// <summary>A sum of classes as a flow, free of floating-point dust.</summary>
    public double FlowLpsOf(long classes) => _classes.ToLps(classes);

    /// <summary>The chance that 0, 1, 2... of the reach's stations run, as far as it is not negligible.</summary>
    public double[] CountDistributionOf(int reach)
    {
        var distribution = _counts.OnReach(reach, _smallestP);
        return [.. new double[distribution.Lowest], .. distribution.Probabilities];
    }

    /// <summary>Every flow that the reach can carry, in rising order, less the far ends whose chance is negligible.</summary>
    public IReadOnlyList<FlowChance> FlowDistributionOf(int reach)
    {
        var distribution = _flows.OnReach(reach, _smallestP);
        return
        [
            .. distribution.Probabilities.ToArray()
                .Select((probability, index) => new FlowChance(_classes.ToLps(distribution.Lowest + index), probability))
                .Where(chance => chance.Probability > 0),
        ];
    }
}
