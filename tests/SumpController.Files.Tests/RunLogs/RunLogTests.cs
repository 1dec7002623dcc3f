using System.Globalization;
using SumpController.Design.Networks;
using SumpController.Files.RunLogs;
using SumpController.Files.Times;
using SumpController.Monitoring.Runs;

namespace SumpController.Files.Tests.RunLogs;

/// <summary>Reads logs of a network in Warsaw, and gives times in UTC as "day hour:minute:second".</summary>
public abstract class RunLogTests : FileTests
{
    private protected string[] PumpIds { get; set; } = ["H02", "H04"];

    private protected static string[] Spans(ReadOnlyMemory<Interval> spans) =>
        [.. spans.ToArray().Select(span => $"{Utc(span.StartMs)} - {Utc(span.EndMs)}")];

    private protected static string[] Runs(RunLog log, int pump = 0) => Spans(log.History.Pumps[pump].Runs);

    private protected static string[] Observed(RunLog log, int pump = 0) => Spans(log.History.Pumps[pump].Observed);

    private protected static WrittenTime Time(string text) =>
        TimeText.TryParse(text, null, out var time) ? time : throw new FormatException(text);

    private protected static void AssertCounts(RunLog log, params (Irregularity, long)[] expected) =>
        Assert.Equal(expected, log.Irregularities.Where(entry => entry.Value > 0).Select(entry => (entry.Key, entry.Value)));

    private protected RunLog Read(string text, RunLogOptions options = null) => ReadFile(Folder.Write("runs.csv", text), options);

    private protected RunLog ReadFile(string path, RunLogOptions options = null, CancellationToken cancellation = default)
    {
        var network = new Network(
            new NetworkSettings { TimeZoneId = "Europe/Warsaw" }, [.. PumpIds.Select(id => new Pump(id, id, "main", 1, 0.1))],
            [new Reach("main", null)]);
        return RunLogReader.Read(path, network, options ?? new RunLogOptions(), Warnings.Add, cancellation: cancellation);
    }

    private static string Utc(long unixMs) =>
        DateTime.UnixEpoch.AddMilliseconds(unixMs).ToString("dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
}
