using SumpController.Design.Hydraulics;
using SumpController.Files.Epanet;
using SumpController.Testing;

namespace SumpController.Benchmarks.Engineering;

/// <summary>
/// A tree of 1,000 pumps against EPANET, solve against solve: both are warm, start from their own first guess, and read no file.
/// </summary>
internal static class HydraulicsBenchmark
{
    private const int SecondsEach = 2;

    public static Task RunAsync()
    {
        var network = RandomTrees.Of(seed: 1, pumps: 1000, reaches: 200);
        var solver = new HydraulicSolver(network);
        foreach (var share in new[] { 0.1, 0.3, 1 })
        {
            var running = RandomTrees.SomePumps(network, share, seed: 1);
            var oursMs = RepeatedTiming.MedianMs(() => solver.Solve(running), SecondsEach);
            var theirs = RealEpanet.Solve(EpanetModel.Write(solver, running), SecondsEach);
            var reaches = solver.Solve(running).Reaches.Index().ToList();
            var offLps = reaches.Max(reach => Math.Abs(reach.Item.FlowLps - theirs.Flows[$"R{reach.Index}"]));
            var offM = reaches.Max(reach => Math.Abs(reach.Item.GradeM - theirs.Heads[$"R{reach.Index}"]));
            Console.WriteLine(
                $"{running.Length,5:N0} of 1,000 pumps running: {oursMs:N3} ms. EPANET: {theirs.MedianMs:N3} ms. "
                + $"{theirs.MedianMs / oursMs:N1} times faster (must be 5). They differ by at most {offLps:N4} L/s and {offM:N4} m.");
        }

        return Task.CompletedTask;
    }
}
