using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Monitoring.Estimates;
using SumpController.Monitoring.Runs;

namespace SumpController.Monitoring.Tests;

/// <summary>Run histories written in days, hours and seconds from midnight UTC on 5 January 2026.</summary>
internal static class Histories
{
    public const long DayMs = 86_400_000;
    public static readonly long Epoch = DateTimeOffset.Parse("2026-01-05T00:00Z", null).ToUnixTimeMilliseconds();

    public static long At(int day, double hour = 0, double second = 0) => Epoch + (day * DayMs) + (long)(((hour * 3600) + second) * 1000);

    public static Interval Run(int day, double hour, double lengthS, double second = 0) =>
        new(At(day, hour, second), At(day, hour, second + lengthS));

    public static IEnumerable<Interval> Daily(int days, double hour, double lengthS, double second = 0) =>
        Enumerable.Range(0, days).Select(day => Run(day, hour, lengthS, second));

    public static PumpHistory Observed(int days, IEnumerable<Interval> runs) =>
        new(Intervals.Union(runs), new Interval[] { new(At(0), At(days)) });

    public static Analysis Analyze(Network network, params PumpHistory[] pumps) =>
        Analysis.Of(network, NetworkLimits.Of(network), new RunHistory(pumps));
}
