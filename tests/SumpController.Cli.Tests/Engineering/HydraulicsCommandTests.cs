using System.Text.Json;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Engineering;

public class HydraulicsCommandTests
{
    private static readonly string Village = Checkout.PathOf("gateway/examples/village");

    [SkippableFact]
    public void The_reference_cases_agree_to_a_hundredth()
    {
        var folder = Checkout.ReferenceData("branches");
        var cases = JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllText(Path.Combine(folder, "expected.json")));

        Assert.Equal(3, cases.Length);
        foreach (var expected in cases)
        {
            var running = string.Join(',', expected.GetProperty("running").EnumerateArray());
            var actual = Sumpctl.Run("hydraulics", "--network", folder, "--running", running, "--json").Json;
            foreach (var (list, key) in new[] { ("pumps", "flow_lps"), ("reaches", "flow_lps"), ("reaches", "pressure_head_m") })
            {
                double[] Values(JsonElement answer) =>
                    [.. answer.GetProperty(list).EnumerateArray().Select(row => row.GetProperty(key).GetDouble())];
                Assert.Equal(Values(expected), Values(actual), (one, other) => Math.Abs(one - other) <= 0.01);
            }
        }
    }

    [SkippableFact]
    public void The_exported_village_solves_in_Epanet_to_the_same_answer()
    {
        string[] arguments = ["--network", Village, "--running", "orchard-01,orchard-02,orchard-03,brook-04"];

        var theirs = RealEpanet.Solve(Sumpctl.Run(["export", "epanet", .. arguments]).Output);
        var ours = Sumpctl.Run(["hydraulics", "--json", .. arguments]).Json;

        Assert.Empty(theirs.Warnings);
        Assert.All(ours.GetProperty("reaches").EnumerateArray(), reach =>
        {
            Assert.Equal(theirs.Flows[reach.GetProperty("reach").GetString()], reach.GetProperty("flow_lps").GetDouble(), 0.01);
            Assert.Equal(theirs.Heads[reach.GetProperty("reach").GetString()], reach.GetProperty("grade_m").GetDouble(), 0.01);
        });
    }

    [Fact]
    public void Stand_ins_for_missing_data_and_negative_pressure_are_warned_of()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("pumps.csv", "pump,capacity_lps,p\nA,0.7,0.1\n");
        scratch.Write("pipes.csv", "reach,downstream,length_m,diameter_mm,elevation_m\nhill,,100,50,20\n");
        scratch.Write("network.toml", "outlet_elevation_m = 10");

        var outcome = Sumpctl.Run("hydraulics", "--network", scratch.Root, "--running", "all");

        Assert.Matches(@"A +0\.70 .* no curve", outcome.Output);
        Assert.Contains("Pumps without a curve: 1 of 1", outcome.Errors, StringComparison.Ordinal);
        Assert.Matches("Negative pressure.*: hill", outcome.Errors);
    }

    [Fact]
    public void Every_unknown_pump_is_named()
    {
        var outcome = Sumpctl.Run("hydraulics", "--network", Village, "--running", "X,orchard-01,Y");

        Assert.Equal(2, outcome.ExitStatus);
        Assert.Matches("no pump 'X'\n.*no pump 'Y'", outcome.Errors);
    }
}
