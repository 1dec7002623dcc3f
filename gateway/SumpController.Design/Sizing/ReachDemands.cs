using SumpController.Design.DesignFlows;
using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>The flows that a reach's bore must suit.</summary>
/// <param name="ScourFlowLps">Reached once a day, at the lower bound of the reach's load. It is 0 only for a reach without pumps.</param>
/// <param name="CriticalFlowLps">Passed once in the return period, at the upper bound of the reach's load.</param>
/// <param name="UpperMeanLps">The upper bound of the mean flow in the peak hour.</param>
/// <param name="UpperTail">The distribution of flow at that bound.</param>
internal sealed record ReachDemand(double ScourFlowLps, double CriticalFlowLps, double UpperMeanLps, double DailyL, FlowTail UpperTail);

/// <summary>Turns measured p into each reach's demands, leaning to the side that is safe for each.</summary>
internal static class ReachDemands
{
    /// <summary>One minute of the peak hour.</summary>
    public const double DailyChance = 1 / 60.0;

    // A reach may lean this much further than it must, if that lets it carry on with a branch's distribution.
    private const double SpareLean = 1.05;

    /// <param name="measured">The network, with the measured p in place of the design p where there is one.</param>
    public static ReachDemand[] Of(Network measured, LoadEvidence evidence, FlowClasses classes)
    {
        var criticalP = NetworkLimits.CriticalExceedance(measured.Settings);
        var smallestP = Math.Min(Math.Min(criticalP, DailyChance), measured.Settings.Exceedance);
        var lower = Leaning(measured, classes, pump => pump.Low, evidence, reach => reach.BelowLps);
        var upper = Leaning(measured, classes, pump => pump.High, evidence, reach => reach.AboveLps);
        var dailyL = measured.GatherServed(pump => evidence.Pumps[pump]?.DailyL ?? AssumedDailyL(measured, pump), (a, b) => a + b);

        // Every pump runs at some time of the day, even one that seldom does in the peak hour.
        var largestLps = measured.GatherServed(pump => measured.Pumps[pump].CapacityLps, Math.Max);
        double AtLeastOnePump(int reach, int flowClasses) => Math.Max(largestLps[reach], classes.ToLps(flowClasses));

        var scourLps = StationLoads.OnEveryReach(
            measured, reach => lower[reach].Loads, DailyChance, (reach, flow) => AtLeastOnePump(reach, flow.LimitAt(DailyChance)));
        return StationLoads.OnEveryReach(measured, reach => upper[reach].Loads, smallestP, (reach, flow) => new ReachDemand(
            scourLps[reach], AtLeastOnePump(reach, flow.LimitAt(criticalP)), flow.Mean() * classes.ClassLps, dailyL[reach],
            new FlowTail(flow)));
    }

    private static double AssumedDailyL(Network network, int pump)
    {
        var station = network.Stations[network.StationOfPump(pump)];
        return Catchment.PersonsAt(network, station) * Catchment.UsualDailyLPerPerson / station.PumpIndexes.Count;
    }

    /// <summary>
    /// For each reach, every p is moved the same share of the way to its own bound: just far enough to put the reach's mean flow at
    /// the reach's bound. Errors of many pumps partly cancel, so on a trunk the share is small.
    /// </summary>
    private static Lean[] Leaning(
        Network network, FlowClasses classes, Func<PumpEvidence, double> boundOf, LoadEvidence evidence,
        Func<ReachEvidence, double> marginOf)
    {
        double[] toBound = [.. evidence.Pumps.Select(pump => pump is { } known ? boundOf(known) - known.P : 0)];
        int[] classesOfPump = [.. network.Pumps.Select(pump => classes.OfCapacity(pump.CapacityLps))];
        var wholeWayLps = network.GatherServed(pump => Math.Abs(toBound[pump]) * network.Pumps[pump].CapacityLps, (a, b) => a + b);
        var leans = new Lean[network.Reaches.Count];
        foreach (var reach in network.DepthFirstReaches.Reverse())
        {
            var share = wholeWayLps[reach] > 0 ? Math.Clamp(marginOf(evidence.Reaches[reach]) / wholeWayLps[reach], 0, 1) : 0;
            leans[reach] = network.UpstreamOf(reach).OrderByDescending(network.CountPumpsServedBy).Select(branch => leans[branch])
                .FirstOrDefault(lean => lean.Share >= share && lean.Share <= share * SpareLean)
                ?? new Lean(
                    share,
                    new StationLoads(network, pump => classesOfPump[pump], pump => network.Pumps[pump].DesignP + (share * toBound[pump])));
        }

        return leans;
    }

    private sealed record Lean(double Share, StationLoads Loads);
}
