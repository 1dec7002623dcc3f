using SumpController.Design.Hydraulics;
using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>A bore for one reach, with its loss at the critical flow and its cost over the whole length.</summary>
internal readonly record struct BoreOption(Bore Bore, double LossM, double Cost, double ScourVelocityMps, bool Scours);

/// <summary>The least-cost bores that scour and hold the head, or the nearest to that.</summary>
/// <param name="IsProvenCheapest">False when the search had to be thinned, on a very large network.</param>
internal sealed record BoreChoice(IReadOnlyList<Bore> Bores, bool IsProvenCheapest)
{
    // In the nearest design, any gain in scouring outweighs any saving.
    private const double ShortfallWeight = 1e6;

    /// <param name="options">For each reach, smallest bore first.</param>
    public static BoreChoice Cheapest(Pipework pipework, BoreOption[][] options)
    {
        var settings = pipework.Network.Settings;
        double[] limitsM = [.. options.Select((_, reach) => pipework.ElevationM(reach) + settings.MaxHeadM)];
        var scouring = options.Select(OnlyScouring).ToArray();
        var leastScouringM = pipework.GradesM(reach => scouring[reach][^1].LossM);
        if (limitsM.Index().All(limit => leastScouringM[limit.Index] <= limit.Item))
        {
            // The margin is a wish and not a demand, so a node keeps as much of it as the widest scouring bores leave.
            double WithMargin(double limitM, int reach) => Math.Max(limitM - settings.HeadMarginM, leastScouringM[reach]);
            return Search(pipework, scouring, [.. limitsM.Select(WithMargin)]);
        }

        // A main that is too slow can be flushed, so scouring gives way first. Head gives way only where no bore can hold it.
        var leastM = pipework.GradesM(reach => options[reach][^1].LossM);
        var dearestPerM = Math.Max(1, options.Max(reach => reach.Max(option => option.Bore.CostPerM)));
        double Penalty(int reach, BoreOption option) => option.Scours
            ? 0
            : ShortfallWeight * dearestPerM * Math.Max(1, pipework.Network.Reaches[reach].LengthM ?? 0)
                * (1 - (option.ScourVelocityMps / settings.MinVelocityMps));
        return Search(
            pipework,
            [
                .. options.Select(
                    (each, reach) => each.Select(option => option with { Cost = option.Cost + Penalty(reach, option) }).ToArray()),
            ],
            [.. limitsM.Select((limitM, reach) => leastM[reach] <= limitM ? limitM : leastScouringM[reach])]);
    }

    /// <summary>Where head cannot be worked out, the widest bore that scours is the one that loses least.</summary>
    public static BoreChoice WidestScouring(BoreOption[][] options) => new([.. options.Select(each => OnlyScouring(each)[^1].Bore)], false);

    private static BoreOption[] OnlyScouring(BoreOption[] options) =>
        options.Where(option => option.Scours).DefaultIfEmpty(options[0]).ToArray();

    /// <summary>Dynamic programming from the tips down to the outlets, and then back up to read off the bores.</summary>
    private static BoreChoice Search(Pipework pipework, BoreOption[][] options, double[] limitsM)
    {
        var network = pipework.Network;
        var lowestM = pipework.GradesM(reach => options[reach][^1].LossM);
        var highestM = pipework.GradesM(reach => options[reach][0].LossM);
        double Below(double[] gradesM, int reach) =>
            network.DownstreamOf(reach) is var downstream and not Network.Outlet ? gradesM[downstream] : pipework.OutletElevationM(reach);

        var fronts = new CostFront[options.Length];
        foreach (var reach in network.DepthFirstReaches.Reverse())
        {
            fronts[reach] = network.UpstreamOf(reach)
                .Aggregate(CostFront.Bearing(limitsM[reach]), (node, branch) => node.JoinedWith(fronts[branch]))
                .Through(options[reach], Below(lowestM, reach), Below(highestM, reach));
        }

        var (bores, chosenM) = (new Bore[options.Length], new double[options.Length]);
        foreach (var reach in network.DepthFirstReaches)
        {
            var option = options[reach][fronts[reach].CheapestBearing(Below(chosenM, reach)).Option];
            (bores[reach], chosenM[reach]) = (option.Bore, Below(chosenM, reach) + option.LossM);
        }

        return new BoreChoice(bores, fronts.All(front => front.IsComplete));
    }
}
