using SumpController.Testing;

namespace SumpController.Cli.Tests.Serving;

/// <summary>A network of twelve pumps at p = 0.1, whose count limit is 3 and critical count 8, and a data folder for it.</summary>
internal sealed class TwelveStations : IDisposable
{
    public const string Root = "sump/v1/default/";
    public const string Reach = Root + "reaches/main";
    public const long DayMs = 86_400_000;

    public TwelveStations()
    {
        Network = Folder.Write(
            "pumps.csv", "pump,capacity_lps,p\n" + string.Concat(Enumerable.Range(1, 12).Select(number => $"P{number},0.7,0.1\n")));
        Stations = [.. Enumerable.Range(1, 12).Select(number => new PlayedStation($"P{number}", MidnightMs - (10 * DayMs)))];
    }

    public static long NowMs => DateTimeOffset.UtcNow.ToUnixTimeMilliseconds();

    public long MidnightMs { get; } = NowMs / DayMs * DayMs;

    public ScratchFolder Folder { get; } = new();

    public string Network { get; }

    public string Data => Folder.PathOf("data");

    /// <summary>They booted at midnight ten days ago.</summary>
    public PlayedStation[] Stations { get; }

    public static string Topic(PlayedStation station, string leaf) => $"{Root}stations/{station.Id}/{leaf}";

    /// <summary>Sends all that the station has, and frees what is acknowledged. The probe must hear the ack topic.</summary>
    public static async Task DeliverAsync(MqttProbe probe, PlayedStation station, bool running = false)
    {
        await probe.PublishAsync(Topic(station, "report"), station.Report(NowMs, running));
        await probe.AwaitJsonAsync(Topic(station, "ack"), ack => ack.GetProperty("seq").GetInt64() == station.Records.Count);
        station.Oldest = station.Records.Count + 1;
    }

    public static Task AwaitAlarmAsync(MqttProbe probe, string subjectAndKind, bool active) =>
        probe.AwaitJsonAsync($"{Root}alarms/{subjectAndKind}", alarm => alarm.GetProperty("active").GetBoolean() == active);

    public Task<ServedGateway> ServeAsync(params string[] flags) =>
        ServedGateway.ServeAsync(Network, Data, ["--allow-anonymous", .. flags]);

    public Outcome Run(params string[] arguments) => Sumpctl.Run([.. arguments, "--network", Network, "--data", Data]);

    /// <summary>The rows of export runs, without the header.</summary>
    public string[] ExportedRuns() => Run("export", "runs").Output.Split('\n', StringSplitOptions.RemoveEmptyEntries)[1..];

    /// <summary>All twelve report, and the first few of them as running.</summary>
    public async Task RunFirstAsync(MqttProbe probe, int running)
    {
        foreach (var (index, station) in Stations.Index())
        {
            await probe.PublishAsync(Topic(station, "report"), station.Report(NowMs, index < running));
        }

        await probe.AwaitJsonAsync(
            Reach, reach => reach.GetProperty("running").GetInt32() == running && reach.GetProperty("unknown").GetInt32() == 0);
    }

    public void Dispose() => Folder.Dispose();
}
