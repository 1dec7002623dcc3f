using SumpController.Testing;

namespace SumpController.Cli.Tests.Engineering;

public class LimitsAndFlowsCommandTests
{
    [Fact]
    public void Equal_pumps_get_their_limits_with_the_approximations_and_the_distribution()
    {
        var reach =
            Sumpctl.Run("limits", "-n", "100", "-p", "0.1", "--capacity", "0.45", "--distribution", "--json").Json.GetProperty("reaches")[0];

        string[] keys =
        [
            "pumps", "count_limit", "count_exceedance", "critical_count", "flow_limit_lps", "critical_flow_lps", "mean_flow_lps",
            "median_flow_lps", "normal_count", "poisson_count",
        ];
        Assert.Equal(
            [100, 15, 0.0399, 26, 6.75, 11.7, 4.5, 4.5, 14.9346, 15],
            keys.Select(key => Math.Round(reach.GetProperty(key).GetDouble(), 4)));
        Assert.Equal("main", reach.GetProperty("reach").GetString());
        Assert.Equal(0.45, reach.GetProperty("distribution")[1].GetProperty("flow_lps").GetDouble());
        Assert.Equal(1, reach.GetProperty("distribution").EnumerateArray().Sum(flow => flow.GetProperty("probability").GetDouble()), 12);
    }

    [Fact]
    public void A_pumps_table_on_its_own_gets_a_table_at_the_exceedance_asked_for()
    {
        using var scratch = new ScratchFolder();
        var pumps = scratch.Write("pumps.csv", "pump,capacity_lps,p\nA,1,0.5\nB,2,0.5\n");

        var outcome = Sumpctl.Run("limits", "--network", pumps, "--exceedance", "0.25");

        Assert.Matches(@"main +2 +1 +25\.00 % .* 2\.00 +3\.00", outcome.Output);
    }

    [Fact]
    public void Flows_gives_every_method_and_flags_those_out_of_range()
    {
        var methods =
            Sumpctl.Run("flows", "--dwellings", "400", "--infiltration", "0.5", "--json").Json.GetProperty("methods").EnumerateArray()
            .ToDictionary(method => method.GetProperty("method").GetString());

        Assert.Superset(
            new HashSet<string>(
                "epa washington harmon legg atv time_ensemble binomial normal poisson eone bounds babbitt federov".Split(' ')),
            methods.Keys.ToHashSet());
        Assert.Equal((836 / 60.0) + 0.5, methods["epa"].GetProperty("flow_lps").GetDouble(), 9);
        Assert.Equal(3.701, methods["harmon"].GetProperty("peaking_factor").GetDouble(), 3);
        Assert.Equal(
            (true, false), (methods["harmon"].GetProperty("valid").GetBoolean(), methods["eone"].GetProperty("valid").GetBoolean()));
    }

    [Theory]
    [InlineData("limits -n 10", "both -n and -p")]
    [InlineData("limits -n 10 -p 1.5", "-p must be between 0 and 1, not '1.5'")]
    [InlineData("limits -n 10 -p 0.1 --network here", "one or the other")]
    [InlineData("flows --dwellings 10 --persons NaN", "--persons must be a number")]
    public void Bad_arguments_are_refused_with_their_cause(string arguments, string cause)
    {
        var outcome = Sumpctl.Run(arguments.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitStatus, outcome.Output));
        Assert.Contains(cause, outcome.Errors, StringComparison.Ordinal);
    }
}
