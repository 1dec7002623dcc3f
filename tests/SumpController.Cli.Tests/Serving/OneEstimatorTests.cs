using System.Globalization;
using System.Text.Json;
using SumpController.Testing;
using static SumpController.Cli.Tests.Serving.TwelveStations;

namespace SumpController.Cli.Tests.Serving;

/// <summary>The runs of thirteen real homes give the same p from a file, through import, and as reports.</summary>
public sealed class OneEstimatorTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    private static string Runs => Checkout.ReferenceData("homes/runs.csv");

    private static string Pumps => Checkout.ReferenceData("homes/pumps.csv");

    private string Data => _folder.PathOf("data");

    [SkippableFact]
    public async Task A_log_imported_twice_beside_a_running_gateway_gives_the_p_of_analyze()
    {
        using var gateway = await ServedGateway.ServeAsync(Pumps, Data, "--allow-anonymous");
        using var probe = await MqttProbe.ListenAsync(gateway.MqttPort);

        var first = Sumpctl.Run("import", Runs, "--network", Pumps, "--data", Data, "--json").Json;
        var second = Sumpctl.Run("import", Runs, "--network", Pumps, "--data", Data, "--json").Json;

        Assert.Equal(1618, first.GetProperty("imported").GetInt32());
        Assert.Equal((0, 1618), (second.GetProperty("imported").GetInt32(), second.GetProperty("already_stored").GetInt32()));
        await AssertSameAsAnalyzeAsync(probe);
    }

    [SkippableFact]
    public async Task The_same_runs_sent_as_reports_give_the_p_of_analyze()
    {
        using var gateway = await ServedGateway.ServeAsync(Pumps, Data, "--allow-anonymous");
        using var probe = await MqttProbe.ListenAsync(gateway.MqttPort);

        foreach (var runs in File.ReadLines(Runs).Skip(1).Select(line => line.Split(',')).GroupBy(row => row[0]))
        {
            var station = new PlayedStation(runs.Key, UnixMs("2026-01-05"));
            runs.ToList().ForEach(run => station.Run(UnixMs(run[1]), UnixMs(run[2])));
            foreach (var seqs in Enumerable.Range(1, station.Records.Count).Chunk(50))
            {
                await probe.PublishAsync(Topic(station, "report"), station.Report(UnixMs("2026-01-19"), seqs: seqs));
            }

            await probe.AwaitJsonAsync(Topic(station, "ack"), ack => ack.GetProperty("seq").GetInt32() == station.Records.Count);
        }

        await AssertSameAsAnalyzeAsync(probe);
    }

    public void Dispose() => _folder.Dispose();

    private static long UnixMs(string time) =>
        DateTimeOffset.Parse(time, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal).ToUnixTimeMilliseconds();

    private static double[] PWithBounds(JsonElement pump) =>
        [
            .. new[] { "p", "p_low", "p_high" }.Select(
                key => pump.GetProperty(key) is { ValueKind: JsonValueKind.Number } p ? p.GetDouble() : -1),
        ];

    private async Task AssertSameAsAnalyzeAsync(MqttProbe probe)
    {
        var analyzed = Sumpctl.Run("analyze", Runs, "--network", Pumps, "--json").Json.GetProperty("pumps");
        foreach (var pump in analyzed.EnumerateArray())
        {
            await probe.AwaitJsonAsync(
                $"{Root}pumps/{pump.GetProperty("pump")}",
                live => PWithBounds(live).Zip(PWithBounds(pump)).All(pair => Math.Abs(pair.First - pair.Second) < 1e-6));
        }

        var exported = _folder.Write("exported.csv", Sumpctl.Run("export", "runs", "--network", Pumps, "--data", Data).Output);
        Assert.Equal(
            analyzed.ToString(), Sumpctl.Run("analyze", exported, "--network", Pumps, "--json").Json.GetProperty("pumps").ToString());
    }
}
