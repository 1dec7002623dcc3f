using System.Diagnostics;
using SumpController.Testing;

namespace SumpController.Benchmarks.Serving;

/// <summary>Reports stored and acknowledged by the gateway, against the same reports relayed by Mosquitto to one subscriber.</summary>
internal static class ThroughputBenchmark
{
    private const int Connections = 1000;
    private const int ReportsEach = 300;
    private const int Rounds = 3;

    // No bound on the queue or on the messages in flight, or it drops what it has acknowledged.
    private const string LoseNothing = "allow_anonymous true\nmax_queued_messages 0\nmax_inflight_messages 0\nset_tcp_nodelay true";

    public static async Task RunAsync()
    {
        var ratios = new List<double>();
        for (var round = 0; round < Rounds; round++)
        {
            var (theirs, ours) = (await RelayAsync(), await StoreAsync());
            Console.WriteLine(
                $"Gateway: {ours:N0} reports/s stored and acknowledged. Mosquitto: {theirs:N0} relayed. Ratio {ours / theirs:N2}.");
            ratios.Add(ours / theirs);
        }

        Console.WriteLine(
            $"{Connections:N0} connections, {ReportsEach} reports each: "
            + $"median ratio {ratios.Order().ElementAt(Rounds / 2):N2} (must be 0.5).");
    }

    private static async Task<double> StoreAsync()
    {
        using var folder = new BenchFolder(SampleNetworks.Branched(Connections, branches: 19));
        using var gateway = await folder.ServeAsync("--allow-anonymous");
        var rate = await RateAsync(gateway.MqttPort, station => station.AwaitAckAsync(), Task.CompletedTask);
        folder.CheckStoredRuns(Connections * ReportsEach / 2);
        return rate;
    }

    private static async Task<double> RelayAsync()
    {
        using var broker = await Mosquitto.StartAsync(LoseNothing);
        using var subscriber = await LeanClient.ConnectAsync(
            broker.Port, "subscriber", password: null, LoadStation.Root + "stations/+/report", 1 << 16);
        var relayed = Task.Run(async () =>
        {
            for (var report = 0; report < Connections * ReportsEach; report++)
            {
                await subscriber.ReceiveAsync(LeanClient.Publish);
            }
        });
        return await RateAsync(broker.Port, async station => await station.Client.ReceiveAsync(LeanClient.PublishAck), relayed);
    }

    private static async Task<double> RateAsync(int port, Func<LoadStation, ValueTask> awaitAnswer, Task delivered)
    {
        var stations = new List<LoadStation>();
        for (var number = 1; number <= Connections; number++)
        {
            stations.Add(await LoadStation.ConnectAsync(port, $"P{number}"));
        }

        var watch = Stopwatch.StartNew();
        var sending = stations.Select(station => Task.Run(async () =>
        {
            for (var report = 0; report < ReportsEach; report++)
            {
                station.Send(!station.IsRunning);
                await awaitAnswer(station);
            }
        }));
        await Task.WhenAll([.. sending, delivered]).WaitAsync(TimeSpan.FromMinutes(5));
        var rate = Connections * ReportsEach / watch.Elapsed.TotalSeconds;
        stations.ForEach(station => station.Dispose());
        return rate;
    }
}
