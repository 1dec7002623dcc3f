using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using SumpController.Design.Networks;

namespace SumpController.Design.Limits;

/// <summary>The textbook stand-ins for the exact count limit. They are shown beside it and never set a limit.</summary>
internal readonly record struct CountApproximation(double Mean, double Variance)
{
    public static CountApproximation OfEqualPumps(int pumps, double p) => new(pumps * p, pumps * p * (1 - p));

    public static CountApproximation[] OfEveryReach(Network network)
    {
        var loads = StationLoads.Counts(network);
        return network.GatherServed(
            pump =>
            {
                // Each pump of a station carries its share of the station's variance.
                var stationP = network.Stations[network.StationOfPump(pump)].PumpIndexes.Sum(loads.TurnP);
                return new CountApproximation(loads.TurnP(pump), loads.TurnP(pump) * Math.Max(0, 1 - stationP));
            },
            (one, other) => new CountApproximation(one.Mean + other.Mean, one.Variance + other.Variance));
    }

    public double NormalLimit(double exceedance) => Math.Max(0, Mean - (Normal.InvCDF(0, 1, exceedance) * Math.Sqrt(Variance)));

    public int PoissonLimit(double exceedance)
    {
        var (low, high) = (0, (int)(Mean + (40 * Math.Sqrt(Mean)) + 200));
        while (Mean > 0 && low < high)
        {
            var middle = (low + high) / 2;
            var chanceAbove = SpecialFunctions.GammaLowerRegularized(middle + 1, Mean);
            (low, high) = chanceAbove <= exceedance ? (low, middle) : (middle + 1, high);
        }

        return low;
    }
}
