using System.Text.Json;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Engineering;

public sealed class RedesignCommandTests : IDisposable
{
    private static readonly string Village = Checkout.PathOf("gateway/examples/village");

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Two_weeks_of_the_village_find_its_under_designed_branch_and_the_redesign_passes_when_simulated_again()
    {
        var (report, redesigned) = (_scratch.PathOf("report.html"), _scratch.PathOf("redesigned"));

        var first = Sumpctl.Run(
            "redesign", "--network", Village, "--runs", Simulate(Village, seed: 1), "--report", report, "--out", redesigned, "--json").Json;
        var second = Sumpctl.Run("redesign", "--network", redesigned, "--runs", Simulate(redesigned, seed: 2), "--json").Json;

        var branch = Assert.Single(Reaches(first), reach => reach.GetProperty("verdict").GetString() != "within_design");
        Assert.Equal("orchard-close", branch.GetProperty("reach").GetString());
        Assert.True(branch.GetProperty("proposed_diameter_mm").GetDouble() > branch.GetProperty("diameter_mm").GetDouble());
        Assert.True(branch.GetProperty("measured_flow_limit_lps").GetDouble() > branch.GetProperty("flow_limit_lps").GetDouble());
        Assert.Equal(0, branch.GetProperty("spare_connections").GetInt32());
        Assert.True(first.GetProperty("feasible").GetBoolean());
        Assert.Contains("orchard-close is under-designed", File.ReadAllText(report), StringComparison.Ordinal);
        Assert.All(Reaches(second), reach =>
        {
            Assert.Equal("within_design", reach.GetProperty("verdict").GetString());
            Assert.True(reach.GetProperty("existing").GetProperty("holds_head").GetBoolean());
            Assert.True(reach.GetProperty("existing").GetProperty("scours").GetBoolean());
        });
    }

    [Fact]
    public void A_data_folder_gives_the_same_redesign_as_the_log_that_was_imported_into_it()
    {
        var network = WriteMain(lengthM: 200);
        var (runs, data) = (Simulate(network, seed: 1), _scratch.PathOf("data"));
        Assert.Equal(0, Sumpctl.Run("import", runs, "--network", network, "--data", data).ExitStatus);

        var fromData = Sumpctl.Run("redesign", "--network", network, "--data", data, "--json");

        Assert.Equal("measured", fromData.Json.GetProperty("pumps")[0].GetProperty("p_source").GetString());
        Assert.Equal(Sumpctl.Run("redesign", "--network", network, "--runs", runs, "--json").Output, fromData.Output);
    }

    [Fact]
    public void The_report_names_its_files_and_what_was_left_out_of_them()
    {
        var runs = _scratch.Write("winter.csv", "pump,start,duration_s\nP1,2026-01-05T07:00,60\nstranger,2026-01-05T07:00,60\n");

        var outcome = Sumpctl.Run(
            "redesign", "--network", WriteMain(lengthM: 200), "--runs", runs, "--report", _scratch.PathOf("report.html"));

        Assert.Equal(0, outcome.ExitStatus);
        Assert.Matches(@"(?s)Run log: [^<]*winter\.csv.*unknown pump[^<]*stranger", File.ReadAllText(_scratch.PathOf("report.html")));
    }

    [Fact]
    public void When_nothing_fits_the_reach_and_both_demands_are_named()
    {
        var answer = Sumpctl.Run("redesign", "--network", WriteMain(lengthM: 3000), "--json").Json;

        var conflict = Assert.Single(answer.GetProperty("conflicts").EnumerateArray());
        Assert.False(answer.GetProperty("feasible").GetBoolean());
        Assert.Equal(["min_velocity", "max_head"], conflict.GetProperty("demands").Deserialize<string[]>());
        Assert.Matches(
            "^lane: scouring at 0.60 m/s needs a bore of 73.6 mm or less, but .* limit of 56.0 m",
            conflict.GetProperty("message").GetString());
        Assert.Equal("design", answer.GetProperty("pumps")[0].GetProperty("p_source").GetString());
    }

    [Fact]
    public void The_users_own_prices_decide_between_bores_that_both_fit()
    {
        var bores = _scratch.Write("bores.csv", "name,diameter_mm,cost_per_m\nspecial,60,45\nstock,70,30\ntoo wide,120,10\n");

        var answer = Sumpctl.Run("redesign", "--network", WriteMain(lengthM: 200), "--bores", bores, "--json").Json;

        Assert.Equal(70, Reaches(answer).Single().GetProperty("proposed_diameter_mm").GetDouble());
        Assert.Equal(6000, answer.GetProperty("cost").GetDouble());
    }

    [Fact]
    public void The_network_is_never_overwritten_by_its_own_redesign()
    {
        var network = WriteMain(lengthM: 200);
        var before = File.ReadAllText(Path.Combine(network, "pipes.csv"));

        var outcome = Sumpctl.Run("redesign", "--network", network, "--out", network + "/");

        Assert.Equal(2, outcome.ExitStatus);
        Assert.Equal(before, File.ReadAllText(Path.Combine(network, "pipes.csv")));
    }

    private static JsonElement.ArrayEnumerator Reaches(JsonElement answer) => answer.GetProperty("reaches").EnumerateArray();

    private string WriteMain(int lengthM)
    {
        _scratch.Write(
            "main/pumps.csv", "pump,capacity_lps,p\n" + string.Concat(Enumerable.Range(1, 12).Select(pump => $"P{pump},0.7,0.1\n")));
        _scratch.Write("main/pipes.csv", $"reach,downstream,length_m\nlane,,{lengthM}\n");
        return _scratch.PathOf("main");
    }

    private string Simulate(string network, int seed)
    {
        var runs = _scratch.PathOf($"runs-{seed}.csv");
        var outcome = Sumpctl.Run(
            "simulate", "--network", network, "--start", "2026-01-05", "--days", "14", "--seed", $"{seed}", "--runs", runs);
        Assert.Equal(0, outcome.ExitStatus);
        return runs;
    }
}
