using System.Globalization;
using MQTTnet.Exceptions;
using SumpController.Cli.Tests.Serving;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Faults;

/// <summary>
/// Stations that each keep a connection to one port, and send their journals until the gateway acknowledges them. A share
/// of their reports is dropped, repeated or sent late.
/// </summary>
internal sealed class Fleet : IAsyncDisposable
{
    private const int RecordsPerReport = 32;
    private const int AckPolls = 100;

    private readonly CancellationTokenSource _stopping = new();
    private readonly ScratchFolder _folder = new();
    private readonly PlayedStation[] _stations;
    private readonly long _firstRunMs = (TwelveStations.NowMs - (8 * TwelveStations.DayMs)) / 1000 * 1000;
    private readonly long _runEveryMs;
    private Task _sending = Task.CompletedTask;

    public Fleet(int stations, long runEveryMs = 2000)
    {
        _runEveryMs = runEveryMs;
        _stations = [.. Enumerable.Range(1, stations).Select(number => new PlayedStation($"P{number}", _firstRunMs))];
        Network = _folder.Write(
            "pumps.csv", "pump,capacity_lps,p\n" + string.Concat(_stations.Select(station => $"{station.Id},0.7,0.1\n")));
    }

    public string Network { get; }

    public string Data => _folder.PathOf("data");

    public int Port { get; init; } = Mosquitto.FreePort();

    public string[] ServeArguments => ["serve", "--network", Network, "--data", Data, "--allow-anonymous", "--mqtt", $"127.0.0.1:{Port}"];

    /// <summary>While true, a station that has delivered everything journals more.</summary>
    public bool KeepsPumping { get; set; } = true;

    public long AckedRecords => _stations.Sum(station => station.Oldest - 1);

    public string PathOf(string name) => _folder.PathOf(name);

    public void Start(int backlogRuns = 0)
    {
        Array.ForEach(_stations, station => Journal(station, backlogRuns));
        _sending = Task.WhenAll(_stations.Select((station, seed) => Task.Run(() => SendAsync(station, new Random(seed)))));
    }

    public Task AwaitAcksAsync(int records)
    {
        var wanted = AckedRecords + records;
        return Eventually.HoldsAsync(
            () => AckedRecords >= wanted, () => $"{AckedRecords} of {wanted} were acknowledged. {_sending.Exception}");
    }

    /// <summary>The runs whose stops have been acknowledged so far.</summary>
    public HashSet<(string, long)> AckedRuns() =>
        [.. _stations.SelectMany(station => Enumerable.Range(0, (int)(station.Oldest - 1) / 2).Select(run => (station.Id, StartOf(run))))];

    public List<(string, long)> StoredRuns(string data)
    {
        var export = Sumpctl.Run("export", "runs", "--network", Network, "--data", data);
        Assert.True(export.ExitStatus == 0, export.Errors);
        return
        [
            .. export.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1).Select(row => row.Split(','))
                .Select(row => (row[0], DateTimeOffset.Parse(row[1], CultureInfo.InvariantCulture).ToUnixTimeMilliseconds())),
        ];
    }

    /// <summary>Reads a copy, so that it is still the gateway that has to recover from what a fault has left.</summary>
    public void AssertAckedRunsAreOnDisk()
    {
        var acked = AckedRuns();
        using var copy = new ScratchFolder();
        foreach (var file in Directory.GetFiles(Data, "gateway.db*").Where(file => !file.EndsWith("-shm", StringComparison.Ordinal)))
        {
            File.Copy(file, copy.PathOf(Path.GetFileName(file)));
        }

        Assert.Empty(acked.Except(StoredRuns(copy.Root)));
    }

    public async Task AssertEveryRunIsStoredOnceAsync()
    {
        KeepsPumping = false;
        await Eventually.HoldsAsync(() => _sending.IsCompleted, () => $"{AckedRecords} records were acknowledged.");
        await _sending;
        Assert.Equal(_stations.Sum(station => station.Records.Count), AckedRecords);
        Assert.Equal(AckedRuns().Order(), StoredRuns(Data).Order());
    }

    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        await _sending;
        _stopping.Dispose();
        _folder.Dispose();
    }

    private long StartOf(int run) => _firstRunMs + (run * _runEveryMs);

    private void Journal(PlayedStation station, int runs)
    {
        foreach (var startMs in Enumerable.Range(station.Records.Count / 2, runs).Select(StartOf))
        {
            station.Run(startMs, startMs + 1000);
        }
    }

    private bool HasWork(PlayedStation station)
    {
        Journal(station, KeepsPumping && station.Oldest > station.Records.Count ? 5 : 0);
        return station.Oldest <= station.Records.Count && !_stopping.IsCancellationRequested;
    }

    private async Task SendAsync(PlayedStation station, Random random)
    {
        while (HasWork(station))
        {
            try
            {
                using var probe = await MqttProbe.ListenAsync(Port, TwelveStations.Topic(station, "ack"));
                for (string earlier = null; probe.Client.IsConnected && HasWork(station);)
                {
                    earlier = await SendOneAsync(probe, station, earlier, random);
                }
            }
            catch (Exception lost) when (lost is MqttCommunicationException or OperationCanceledException or ObjectDisposedException)
            {
                await Task.Delay(100);
            }
        }
    }

    private static async Task<string> SendOneAsync(MqttProbe probe, PlayedStation station, string earlier, Random random)
    {
        var seqs = Enumerable.Range((int)station.Oldest, RecordsPerReport).Where(seq => seq <= station.Records.Count).ToList();
        var report = station.Report(TwelveStations.NowMs, seqs: seqs);
        var secondHalf = station.Report(TwelveStations.NowMs, seqs: seqs.Skip(seqs.Count / 2));
        string[] sent = random.Next(5) switch { 0 => [report, report], 1 => [secondHalf, earlier ?? report, report], _ => [report] };
        foreach (var text in sent)
        {
            await probe.PublishAsync(TwelveStations.Topic(station, "report"), text);
        }

        for (var poll = 0; poll < AckPolls && station.Oldest <= seqs[^1] && probe.Client.IsConnected; poll++)
        {
            await Task.Delay(10);
            var acked = probe.Latest(TwelveStations.Topic(station, "ack"))?.Json.GetProperty("seq").GetInt64() ?? 0;
            if (acked >= station.Oldest && random.Next(20) == 0)
            {
                // The ack is lost.
                break;
            }

            station.Oldest = Math.Max(station.Oldest, acked + 1);
        }

        return report;
    }
}
