using SumpController.Design.Networks;

namespace SumpController.Design.Recovery;

/// <summary>Divides each reach's count limit among the stations that it serves, in proportion to their demand.</summary>
internal static class LimitShares
{
    // A home that was empty while p was measured still needs a slot, and one leak must not take all the others' time.
    private const double LeastWeight = 0.5;
    private const double GreatestWeight = 4;

    /// <summary>The share of the time for which each station may pump. What a tight branch cannot use goes to the others.</summary>
    /// <param name="order">The stations, depth first. The result is in this order.</param>
    public static double[] Divide(Network network, int[] order, double[] demandOfStation, int[] limitOfReach)
    {
        var mean = demandOfStation.DefaultIfEmpty().Average();
        double[] weights =
            [.. order.Select(station => mean > 0 ? Math.Clamp(demandOfStation[station] / mean, LeastWeight, GreatestWeight) : 1)];
        double[] shares = [.. order.Select(_ => 1.0)];
        var served = new int[network.Reaches.Count];
        var first = order.Length;
        foreach (var reach in network.DepthFirstReaches.Reverse())
        {
            var own = network.StationsOn(reach).Count();
            first -= own;
            served[reach] = own + network.UpstreamOf(reach).Sum(upstream => served[upstream]);
            Fit(shares.AsSpan(first, served[reach]), weights.AsSpan(first, served[reach]), limitOfReach[reach]);
        }

        return shares;
    }

    // Cuts each share down to level × weight, for the level at which they add up to the limit. That sum is concave and piecewise
    // linear in the level, so Newton's method climbs to it from below and never passes it.
    private static void Fit(Span<double> shares, ReadOnlySpan<double> weights, int limit)
    {
        var level = 0.0;
        while (true)
        {
            var (uncut, cutWeight) = (0.0, 0.0);
            for (var i = 0; i < shares.Length; i++)
            {
                var isCut = shares[i] > level * weights[i];
                uncut += isCut ? 0 : shares[i];
                cutWeight += isCut ? weights[i] : 0;
            }

            if (cutWeight == 0 || (limit - uncut) / cutWeight <= level)
            {
                break;
            }

            level = (limit - uncut) / cutWeight;
        }

        for (var i = 0; i < shares.Length; i++)
        {
            shares[i] = Math.Min(shares[i], level * weights[i]);
        }
    }
}
