using System.Globalization;
using System.Text.Json;
using SumpController.Testing;

namespace SumpController.Benchmarks.Analyze;

/// <summary>
/// <c>sumpctl analyze --json</c> on a year of 1,000 pumps, against pandas computing only the table of p. Both are whole processes.
/// </summary>
internal static class AnalyzeBenchmark
{
    private const int Pumps = 1000;
    private const int Reaches = 50;
    private const int Repeats = 3;
    private const int SecondsPerDay = 86_400;

    // Of one pump, in each clock hour: about 14 runs a day, most in the morning and the evening.
    private static readonly int[] StartsPerThousandHours =
        [150, 80, 60, 60, 120, 350, 900, 1400, 1000, 800, 700, 650, 650, 600, 550, 550, 600, 750, 950, 900, 750, 600, 400, 250];

    public static Task Run()
    {
        using var folder = new ScratchFolder();
        folder.Write(
            "pipes.csv",
            "reach,downstream\nR0,\n" + string.Concat(Enumerable.Range(1, Reaches - 1).Select(reach => $"R{reach},R{(reach - 1) / 2}\n")));
        folder.Write(
            "pumps.csv",
            "pump,reach,capacity_lps,p\n" + string.Concat(
                Enumerable.Range(0, Pumps).Select(pump => $"P{pump},R{pump % Reaches},0.69,0.03\n")));
        var (small, large) = (Compare(folder, 500_000), Compare(folder, 5_000_000));
        Console.WriteLine($"Ten times the rows cost {large / small:0.0} times the time (at most 12).");
        return Task.CompletedTask;
    }

    private static double Compare(ScratchFolder folder, int runs)
    {
        var log = folder.PathOf("runs.csv");
        WriteLog(log, runs);
        var ours = Measure(folder, "dotnet", Sumpctl.Assembly, "analyze", log, "--network", folder.Root, "--json");
        var theirs = Measure(folder, Python, Script("p_table.py"), log);
        var pOfPandas = theirs.Json.GetProperty("p");
        var difference = ours.Json.GetProperty("pumps").EnumerateArray()
            .Max(
                pump => Math.Abs(
                    pump.GetProperty("p").GetDouble() - pOfPandas.GetProperty(pump.GetProperty("pump").GetString()).GetDouble()));
        if (difference > 1e-9)
        {
            throw new InvalidOperationException($"sumpctl and pandas differ by up to {difference} in p.");
        }

        Console.WriteLine(
            $"{runs:N0} runs: sumpctl {ours.Seconds:0.00} s and {ours.PeakMb:0} MB; "
            + $"pandas {theirs.Seconds:0.00} s and {theirs.PeakMb:0} MB; "
            + $"{theirs.Seconds / ours.Seconds:0.0} times as fast, with the same p. Best of {Repeats}. "
            + $"Processor time: {ours.CpuSeconds:0.00} s and {theirs.CpuSeconds:0.00} s.");
        return ours.Seconds;
    }

    private static string Python =>
        Environment.GetEnvironmentVariable("PYTHON") ?? (File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

    private static string Script(string name) => Checkout.PathOf($"tests/SumpController.Benchmarks/Analyze/{name}");

    private static (double Seconds, double CpuSeconds, double PeakMb, JsonElement Json) Measure(
        ScratchFolder folder, params string[] command)
    {
        var output = folder.PathOf("output.json");
        var costs = Enumerable.Range(0, Repeats)
            .Select(_ => ChildProcess.Run(Python, [Script("cost.py"), output, .. command]).Json).ToList();
        return (
            costs.Min(cost => cost.GetProperty("seconds").GetDouble()),
            costs.Min(cost => cost.GetProperty("cpu_seconds").GetDouble()),
            costs.Max(cost => cost.GetProperty("peak_mb").GetDouble()),
            JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(output)));
    }

    // In time order and without offsets, which is what pandas reads fastest.
    private static void WriteLog(string path, int runs)
    {
        var random = new Random(1);
        var first = new DateTime(2025, 1, 1);
        var busyUntilS = new int[Pumps];
        using var log = new StreamWriter(path);
        log.Write("pump,start,stop\n");
        for (var (second, written) = (0, 0); written < runs; second++)
        {
            var pump = random.Next(Pumps);
            if (random.Next(3600) < StartsPerThousandHours[second % SecondsPerDay / 3600] && second >= busyUntilS[pump])
            {
                busyUntilS[pump] = second + random.Next(40, 90);
                log.Write(
                    string.Create(
                        CultureInfo.InvariantCulture, $"P{pump},{first.AddSeconds(second):s},{first.AddSeconds(busyUntilS[pump]):s}\n"));
                written++;
            }
        }
    }
}
