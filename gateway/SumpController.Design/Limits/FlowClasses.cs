using SumpController.Design.Networks;

namespace SumpController.Design.Limits;

/// <summary>
/// The step in which flows are counted, so that they add and compare as whole numbers. It is the coarsest that divides every
/// capacity; where none does at a bearable cost, it is the one that rounds them least.
/// </summary>
internal readonly record struct FlowClasses(double ClassLps)
{
    private const double CoarsestRoundedLps = 0.01;
    private const double ExactShare = 1e-9;
    private const double FewestSteps = 200;
    private const double MostSteps = 100_000;

    // In multiplications: a few hundredths of a second, and a few seconds.
    private const double EasyWork = 5e7;
    private const double HardWork = 5e9;

    public static FlowClasses For(IReadOnlyList<Pump> pumps)
    {
        var largestLps = pumps.Select(pump => pump.CapacityLps).DefaultIfEmpty().Max();
        if (largestLps <= 0)
        {
            return new FlowClasses(CoarsestRoundedLps);
        }

        var capacities = pumps.CountBy(pump => pump.CapacityLps).ToArray();
        var mostSteps = AffordableStepsInLargest(pumps, largestLps);
        var fewestRoundedSteps = Math.Min(mostSteps, largestLps / CoarsestRoundedLps);
        var exactErrorLps = ExactShare * capacities.Min(capacity => capacity.Key);
        var (best, leastErrorLps) = (default(FlowClasses), double.PositiveInfinity);
        for (var steps = 1; steps <= mostSteps && leastErrorLps > exactErrorLps; steps++)
        {
            var candidate = new FlowClasses(largestLps / steps);
            var toBeatLps = steps >= fewestRoundedSteps ? leastErrorLps : exactErrorLps;
            var errorLps = candidate.RoundingErrorLps(capacities, toBeatLps);
            if (errorLps <= toBeatLps)
            {
                (best, leastErrorLps) = (candidate, errorLps);
            }
        }

        return best;
    }

    /// <summary>A pump is never rounded away altogether.</summary>
    public int OfCapacity(double capacityLps) => Math.Max(1, (int)Math.Round(capacityLps / ClassLps));

    /// <summary>The most classes that are not above this flow.</summary>
    public int Within(double flowLps) => (int)Math.Min(int.MaxValue, Math.Floor((flowLps / ClassLps) + 1e-6));

    /// <summary>Rounded so that 15 pumps of 0.69 L/s read 10.35, not 10.349999999999998.</summary>
    public double ToLps(long classes) => Math.Round(classes * ClassLps, 10);

    private static int AffordableStepsInLargest(IReadOnlyList<Pump> pumps, double largestLps)
    {
        var total = pumps.Sum(pump => pump.CapacityLps / largestLps);
        var deviation = Math.Sqrt(pumps.Sum(pump => pump.DesignP * (1 - pump.DesignP) * Math.Pow(pump.CapacityLps / largestLps, 2)));
        var workPerStep = pumps.Count * Math.Min(total, (14 * deviation) + 10);
        var promised = Math.Min(Math.Ceiling(largestLps / CoarsestRoundedLps), HardWork / workPerStep);
        var wanted = Math.Max(Math.Max(FewestSteps, promised), Math.Min(MostSteps, EasyWork / workPerStep));
        var fitsInMemory = Math.Min(1e7 * pumps.Count / workPerStep, int.MaxValue / 2.0 / total);
        return (int)Math.Max(1, Math.Min(wanted, fitsInMemory));
    }

    private double RoundingErrorLps(KeyValuePair<double, int>[] capacities, double giveUpAboveLps)
    {
        var errorLps = 0.0;
        for (var index = 0; index < capacities.Length && errorLps <= giveUpAboveLps; index++)
        {
            var (capacityLps, pumps) = capacities[index];
            var offLps = Math.Abs((OfCapacity(capacityLps) * ClassLps) - capacityLps);
            errorLps += offLps > ExactShare * capacityLps ? pumps * offLps : 0;
        }

        return errorLps;
    }
}
