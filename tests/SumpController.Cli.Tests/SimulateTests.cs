using System.Text.Json;
using SumpController.Testing;

namespace SumpController.Cli.Tests;

public sealed class SimulateTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _network;

    public SimulateTests() =>
        _network = _folder.Write(
            "pumps.csv", "pump,capacity_lps,p\n" + string.Concat(Enumerable.Range(1, 12).Select(number => $"P{number},0.7,0.1\n")));

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_runs_that_it_writes_are_the_runs_that_analyze_reads()
    {
        static (string, int)[] Runs(JsonElement result) =>
            [.. result.GetProperty("pumps").EnumerateArray()
                .Select(pump => (pump.GetProperty("pump").GetString(), pump.GetProperty("runs").GetInt32()))];

        var simulated = Simulate("--runs", _folder.PathOf("runs.csv"), "--json").Json;
        var analyzed = Sumpctl.Run("analyze", _folder.PathOf("runs.csv"), "--network", _network, "--json").Json;

        Assert.Equal((0, 0), (simulated.GetProperty("spill_l").GetDouble(), simulated.GetProperty("overrides").GetInt32()));
        Assert.All(
            simulated.GetProperty("pumps").EnumerateArray(), pump => Assert.InRange(pump.GetProperty("run_s").GetDouble(), 200, 3000));
        Assert.Equal(Runs(simulated), Runs(analyzed));
    }

    [Fact]
    public void An_outage_shows_the_rush_with_and_without_staggering()
    {
        var staggered = Simulate("--outage", "2026-01-05T18:00/PT4H", "--json").Json.GetProperty("outages")[0];
        var rushed = Simulate("--outage", "2026-01-05T18:00/PT4H", "--no-stagger").Output;

        Assert.Equal(
            (3, 0), (staggered.GetProperty("peak_running").GetInt32(), staggered.GetProperty("seconds_above_count_limit").GetDouble()));
        Assert.Matches("Most pumps running at once: 1[0-2]", rushed);
    }

    [Theory]
    [InlineData("2026-01-05T18:00", "must be a start and a length")]
    [InlineData("2026-01-06T23:30/PT1H", "must begin and end inside the simulated days")]
    public void A_bad_outage_is_named(string outage, string cause)
    {
        var outcome = Simulate("--outage", outage);

        Assert.Equal((2, ""), (outcome.ExitStatus, outcome.Output));
        Assert.Contains(cause, outcome.Errors);
    }

    private Outcome Simulate(params string[] more) =>
        Sumpctl.Run(["simulate", "--network", _network, "--start", "2026-01-05", "--days", "2", .. more]);
}
