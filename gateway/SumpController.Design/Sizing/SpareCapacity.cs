using MathNet.Numerics.Distributions;
using SumpController.Design.DesignFlows;
using SumpController.Design.Hydraulics;
using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>A home with a station of its own: the network's median pump, and its mean load per dwelling at the upper bound.</summary>
internal readonly record struct TypicalHome(double CapacityLps, double P)
{
    public static TypicalHome Of(Network network, IReadOnlyList<ReachDemand> demands)
    {
        var capacityLps = network.Pumps.Select(pump => pump.CapacityLps).Order().ElementAt(network.Pumps.Count / 2);
        var dwellings = Math.Max(1, network.Stations.Sum(station => Catchment.DwellingsAt(network, station)));
        var meanLps = network.UpstreamOf(Network.Outlet).Sum(reach => demands[reach].UpperMeanLps);
        return new TypicalHome(capacityLps, Math.Min(1, meanLps / dwellings / capacityLps));
    }
}

/// <summary>Counts the typical homes that could join each reach, if none joined anywhere else.</summary>
internal sealed class SpareCapacity(Pipework pipework, IReadOnlyList<ReachDemand> demands, FlowClasses classes, TypicalHome home)
{
    public const int MostConnections = 100_000;

    private readonly Network _network = pipework.Network;
    private readonly Dictionary<int, (long Classes, double P)[]> _addedFlows = [];
    private readonly Dictionary<(int Reach, int Homes, double Exceedance), double> _limitsLps = [];

    /// <param name="allowedLps">For each reach, a flow limit that must also hold, or null.</param>
    /// <param name="tightestAbove">For each reach, the one at or above it that is nearest to the head limit without passing it.</param>
    public Spare[] Of(IReadOnlyList<ReachCheck> checks, IReadOnlyList<double?> allowedLps, int[] tightestAbove)
    {
        var settings = _network.Settings;
        var criticalP = NetworkLimits.CriticalExceedance(settings);
        Pipe[] pipes = [.. checks.Select((check, reach) => pipework.MainOf(reach, check.Bore.Mm))];
        double[] lossesM = [.. pipes.Select((pipe, reach) => pipe.LossAt(demands[reach].CriticalFlowLps).HeadM)];

        // More flow on the way to the outlet raises the head in every branch that shares any of that way. A branch that
        // is already over the limit stops only the homes that would drain through it: it needs work whatever else is done.
        int? FirstToFail(List<int> fromOutlet, int homes)
        {
            var addedM = 0.0;
            foreach (var reach in fromOutlet)
            {
                if (!checks[reach].HoldsHead || (allowedLps[reach] is { } lps && LimitLps(reach, homes, settings.Exceedance) > lps + 1e-9))
                {
                    return reach;
                }

                if (checks[tightestAbove[reach]].PressureHeadM is { } headM)
                {
                    addedM += Math.Max(0, pipes[reach].LossAt(LimitLps(reach, homes, criticalP)).HeadM - lossesM[reach]);
                    if (headM + addedM > settings.MaxHeadM)
                    {
                        return tightestAbove[reach];
                    }
                }
            }

            return null;
        }

        var spares = new Spare[checks.Count];
        var path = new List<int>();
        foreach (var reach in _network.DepthFirstReaches)
        {
            var downstream = _network.DownstreamOf(reach);
            var kept = path.LastIndexOf(downstream) + 1;
            path.RemoveRange(kept, path.Count - kept);
            path.Add(reach);
            spares[reach] =
                Search(
                    downstream == Network.Outlet ? new Spare(MostConnections, null) : spares[downstream],
                    homes => FirstToFail(path, homes));
        }

        return spares;
    }

    /// <summary>A reach can take no more than the one below it, and often takes just as many.</summary>
    private static Spare Search(Spare downstream, Func<int, int?> firstToFail)
    {
        if (downstream.Connections == 0 || firstToFail(downstream.Connections) is not { } limitedBy)
        {
            return downstream;
        }

        var (fits, fails) = (0, downstream.Connections);
        while (fails - fits > 1)
        {
            var middle = (fits + fails) / 2;
            (fits, fails, limitedBy) = firstToFail(middle) is { } failing ? (fits, middle, failing) : (middle, fails, limitedBy);
        }

        return new Spare(fits, limitedBy);
    }

    private double LimitLps(int reach, int homes, double exceedance)
    {
        if (!_limitsLps.TryGetValue((reach, homes, exceedance), out var limitLps))
        {
            limitLps = Math.Max(home.CapacityLps, classes.ToLps(demands[reach].UpperTail.LimitWith(AddedFlows(homes), exceedance)));
            _limitsLps[(reach, homes, exceedance)] = limitLps;
        }

        return limitLps;
    }

    private (long Classes, double P)[] AddedFlows(int homes)
    {
        if (!_addedFlows.TryGetValue(homes, out var flows))
        {
            var (mean, spread) = (homes * home.P, (9 * Math.Sqrt(homes * home.P * (1 - home.P))) + 20);
            var (fewest, most) = ((int)Math.Max(0, mean - spread), (int)Math.Min(homes, mean + spread));
            var step = (long)classes.OfCapacity(home.CapacityLps);
            flows =
            [
                .. Enumerable.Range(fewest, most - fewest + 1).Select(running => (running * step, Binomial.PMF(home.P, homes, running))),
            ];
            _addedFlows[homes] = flows;
        }

        return flows;
    }
}
