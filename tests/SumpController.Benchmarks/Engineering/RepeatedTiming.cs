using System.Diagnostics;

namespace SumpController.Benchmarks.Engineering;

internal static class RepeatedTiming
{
    /// <summary>Repeats the work for this long, and at least three times.</summary>
    public static double MedianMs(Action work, int seconds)
    {
        var timesMs = new List<double>();
        for (var all = Stopwatch.StartNew(); all.Elapsed.TotalSeconds < seconds || timesMs.Count < 3;)
        {
            var start = Stopwatch.GetTimestamp();
            work();
            timesMs.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        return timesMs.Order().ElementAt(timesMs.Count / 2);
    }
}
