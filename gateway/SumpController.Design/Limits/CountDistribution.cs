namespace SumpController.Design.Limits;

/// <summary>The binomial distribution, generalised to unequal p.</summary>
internal static class CountDistribution
{
    /// <summary>The chance that exactly 0, 1 ... n of n independent sources run. Chances under 1e-30 are given as 0.</summary>
    public static double[] Of(IEnumerable<double> p)
    {
        var distribution = new LoadDistribution(negligibleP: 1e-30);
        var sources = 0;
        foreach (var chance in p)
        {
            distribution.Add([new LoadState(1, chance)]);
            sources++;
        }

        var probabilities = new double[sources + 1];
        distribution.Probabilities.CopyTo(probabilities.AsSpan(distribution.Lowest));
        return probabilities;
    }
}
