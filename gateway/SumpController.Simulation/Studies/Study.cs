using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Simulation.Stations;

namespace SumpController.Simulation.Studies;

/// <summary>A blackout of every station, in Unix milliseconds.</summary>
internal readonly record struct Outage(long StartMs, long EndMs);

/// <summary>What came of running a village for a time, with no gateway.</summary>
/// <param name="RunsOfPump">In the order of the network's pumps, each in time order.</param>
internal sealed record Study(
    IReadOnlyList<IReadOnlyList<SimulatedRun>> RunsOfPump, double SpillL, int Overrides, IReadOnlyList<Aftermath> Aftermaths)
{
    private const long StrideMs = 6 * 3_600_000;

    /// <param name="outages">In time order, apart from each other, and over before the end.</param>
    public static Study Run(
        Network network,
        VillageOptions options,
        long endMs,
        IReadOnlyList<Outage> outages,
        IProgress<double>? progress = null,
        CancellationToken cancel = default)
    {
        var village = new Village(network, options);
        List<SimulatedRun>[] runs = [.. network.Pumps.Select(_ => new List<SimulatedRun>())];
        void Keep(int station, SimulatedRun run) => runs[network.Stations[station].PumpIndexes[run.Pump]].Add(run);
        foreach (var (index, station) in village.Stations.Index())
        {
            station.Runs.RunEnded += run => Keep(index, run);
        }

        void AdvanceTo(long untilMs)
        {
            while (village.NowMs < untilMs)
            {
                cancel.ThrowIfCancellationRequested();
                village.AdvanceTo(Math.Min(untilMs, village.NowMs + StrideMs));
                progress?.Report(Math.Max(0, (double)(village.NowMs - options.StartMs) / (endMs - options.StartMs)));
            }
        }

        var downTimes = new List<long?[]>();
        foreach (var (index, outage) in outages.Index())
        {
            AdvanceTo(outage.StartMs);
            village.SetPower(false);
            AdvanceTo(outage.EndMs);
            village.SetPower(true);
            AdvanceTo(index + 1 < outages.Count ? outages[index + 1].StartMs : endMs);
            downTimes.Add([.. village.Stations.Select(station => station.DownAtMs)]);
        }

        AdvanceTo(endMs);
        foreach (var (index, station) in village.Stations.Index())
        {
            station.Runs.OpenRuns(endMs).ToList().ForEach(run => Keep(index, run));
        }

        var limits = new Lazy<NetworkLimits>(() => NetworkLimits.Of(network));
        return new Study(
            runs,
            village.Stations.Sum(station => station.Water.SpillL),
            village.Stations.Sum(station => station.Runs.Overrides),
            [.. outages.Select((outage, index) => Aftermath.Of(outage, network, limits.Value, runs, downTimes[index]))]);
    }
}
