using System.Text.Json;
using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Testing;

namespace SumpController.Benchmarks.Engineering;

/// <summary>The limits of 10,000 unequal pumps, on one reach against NumPy, and on trees of 1,000 reaches against one reach.</summary>
internal static class FlowLimitBenchmark
{
    private const int Pumps = 10_000;
    private const int Reaches = 1000;
    private const int SecondsEach = 2;

    public static Task RunAsync()
    {
        var bushy = RandomTrees.Of(seed: 1, Pumps, Reaches);
        var single = bushy.With(pumps: [.. bushy.Pumps.Select(pump => pump with { ReachId = "R0" })], reaches: [new Reach("R0", null)]);
        var ours = NetworkLimits.Of(single).Reaches[0];
        var singleMs = RepeatedTiming.MedianMs(() => NetworkLimits.Of(single), SecondsEach);

        using var scratch = new ScratchFolder();
        var input = scratch.Write(
            "pumps.json", JsonSerializer.Serialize(single.Pumps.Select(pump => new[] { pump.CapacityLps, pump.DesignP })));
        var python = File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : Installed.Program("python3");
        var theirs = ChildProcess.Run(python, Checkout.PathOf("tests/SumpController.Benchmarks/Engineering/flow_limit.py"), input).Json;
        var numpyMs = 1000 * theirs.GetProperty("seconds").GetDouble();
        var theirLps = (theirs.GetProperty("limit_lps").GetDouble(), theirs.GetProperty("critical_lps").GetDouble());
        if (theirLps != (ours.FlowLimitLps, ours.CriticalFlowLps))
        {
            throw new InvalidOperationException($"NumPy gives {theirLps} L/s, and we give {(ours.FlowLimitLps, ours.CriticalFlowLps)}.");
        }

        Console.WriteLine(
            $"{Pumps:N0} unequal pumps: both give a limit of {ours.FlowLimitLps} L/s and a critical flow of {ours.CriticalFlowLps} L/s.");
        Console.WriteLine(
            $"One reach: {singleMs:N0} ms. NumPy {theirs.GetProperty("version")}: {numpyMs:N0} ms. "
            + $"{numpyMs / singleMs:N1} times faster (must be 20).");
        (string Shape, Network Network)[] trees =
        [
            ("random", bushy),
            ("chain", RandomTrees.Of(seed: 1, Pumps, Reaches, lookBack: 1)),
            ("binary", bushy.With(reaches: [.. bushy.Reaches.Select(
                (reach, index) => reach with { DownstreamId = index == 0 ? null : $"R{(index - 1) / 2}" })])),
        ];
        foreach (var (shape, network) in trees)
        {
            var treeMs = RepeatedTiming.MedianMs(() => NetworkLimits.Of(network), SecondsEach);
            Console.WriteLine(
                $"{Reaches:N0} reaches, {shape}: {treeMs:N0} ms, {treeMs / singleMs:N1} times one reach (must be at most 5).");
        }

        return Task.CompletedTask;
    }
}
