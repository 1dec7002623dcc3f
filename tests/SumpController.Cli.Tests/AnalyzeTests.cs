using System.Text.Json;
using SumpController.Testing;

namespace SumpController.Cli.Tests;

public sealed class AnalyzeTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [SkippableFact]
    public void Metered_homes_agree_with_a_second_by_second_count()
    {
        var homes = Checkout.ReferenceData("homes");
        var expected = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText($"{homes}/expected.json"));

        var result = Sumpctl.Run("analyze", $"{homes}/runs.csv", "--network", $"{homes}/pumps.csv", "--json").Json;

        Assert.Equal(expected.GetProperty("peak_hour").GetInt32(), result.GetProperty("peak_hour").GetInt32());
        foreach (var list in new[] { "pumps", "reaches" })
        {
            Assert.Equal(expected.GetProperty(list).GetArrayLength(), result.GetProperty(list).GetArrayLength());
            foreach (var (wanted, got) in expected.GetProperty(list).EnumerateArray().Zip(result.GetProperty(list).EnumerateArray()))
            {
                Assert.All(wanted.EnumerateObject(), key => Assert.Equal(Rounded(key.Value), Rounded(got.GetProperty(key.Name))));
            }
        }
    }

    [Fact]
    public void Two_pumps_on_one_timer_exceed_their_design()
    {
        var result = Analyze(TimerLog(), "--json").Json;

        var (pump, reach) = (result.GetProperty("pumps")[0], result.GetProperty("reaches")[0]);
        Assert.Equal((7, 0.25), (result.GetProperty("peak_hour").GetInt32(), pump.GetProperty("p").GetDouble()));
        Assert.InRange(0.25, pump.GetProperty("p_low").GetDouble(), pump.GetProperty("p_high").GetDouble());
        Assert.Equal("design_exceeded", reach.GetProperty("verdict").GetString());
        Assert.Equal(9000, reach.GetProperty("seconds_above_flow_limit").GetDouble());
        Assert.Equal(2, reach.GetProperty("variance_ratio").GetDouble(), 6);
        Assert.Equal("2026-01-19T07:00:00+00:00", reach.GetProperty("episodes")[9].GetProperty("start").GetString());
        Assert.Equal(0.5, result.GetProperty("profile")[7].GetProperty("mean_running").GetDouble());
    }

    [Fact]
    public void People_get_the_verdict_in_words_and_warnings_apart()
    {
        var outcome = Analyze(TimerLog() + "X,2026-01-10T07:00Z,5\n");

        Assert.Equal(0, outcome.ExitStatus);
        Assert.Matches(@"(?s)Peak hour: 07:00.*\[b\].*0\.2500.*Episodes above a limit: 10.*Design exceeded.*shared timer", outcome.Output);
        Assert.Matches("^warning: .*unknown pump.*'X'", outcome.Errors);
    }

    [Fact]
    public void Options_choose_the_zone_hour_and_period()
    {
        var result = Analyze(TimerLog(), "--json", "--timezone", "Asia/Tokyo", "--peak-hour", "16", "--from", "2026-01-18", "--to", "2026-01-22").Json;

        Assert.Equal("2026-01-18T00:00:00+09:00", result.GetProperty("from").GetString());
        Assert.Equal(0.125, result.GetProperty("pumps")[0].GetProperty("p").GetDouble());
        Assert.Equal("too_little_data", result.GetProperty("reaches")[0].GetProperty("verdict").GetString());
        Assert.Equal(16, result.GetProperty("log").GetProperty("irregularities").GetProperty("runs_outside_period").GetInt32());
    }

    [Fact]
    public void Options_settle_what_the_log_leaves_open()
    {
        const string Log = "tag,timestamp,value\nDI7,02/03/2026 07:00,1\nDI7,02/03/2026 07:01,0\nDI7,never,0\n";

        var result = Analyze(Log, "--json", "--map", "DI7=A", "--date-order", "dmy", "--skip-bad-rows").Json;

        Assert.Equal("2026-03-02T00:00:00+00:00", result.GetProperty("from").GetString());
        Assert.Equal(60, result.GetProperty("pumps")[0].GetProperty("run_s").GetDouble());
        Assert.Equal(JsonValueKind.Null, result.GetProperty("pumps")[1].GetProperty("p").ValueKind);
    }

    [Theory]
    [InlineData("runs.csv, line 2: start 'soon'")]
    [InlineData("--peak-hour must be", "--peak-hour", "24")]
    [InlineData("unknown timezone 'Mars'", "--timezone", "Mars")]
    [InlineData("--from must be like", "--from", "01/02/2026")]
    [InlineData("--from must be before --to", "--from", "2026-01-02", "--to", "2026-01-01")]
    [InlineData("unknown encoding", "--encoding", "morse")]
    [InlineData("not in the network", "--map", "DI7=Z")]
    public void Bad_input_gets_status_2_and_its_cause(string cause, params string[] options)
    {
        var outcome = Analyze("pump,start,duration_s\nA,soon,60\n", options);

        Assert.Equal((2, ""), (outcome.ExitStatus, outcome.Output));
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }

    private static object Rounded(JsonElement value) =>
        value.ValueKind == JsonValueKind.Number ? Math.Round(value.GetDouble(), 6) : value.GetString();

    private static string TimerLog() =>
        "pump,start,duration_s\n" + string.Concat(
            Enumerable.Range(10, 10).Select(day => $"A,2026-01-{day}T07:00Z,900\n[b],2026-01-{day}T07:00Z,900\n"));

    private Outcome Analyze(string log, params string[] options) => Sumpctl.Run(
    [
        "analyze", _folder.Write("runs.csv", log), "--network",
        _folder.Write("pumps.csv", "pump,capacity_lps,p\nA,0.69,0.01\n[b],0.69,0.01\n"),
        .. options,
    ]);
}
