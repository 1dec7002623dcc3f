using System.Text.Json;
using System.Text.RegularExpressions;
using SumpController.Cli.Tests.Serving;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Integrations;

public sealed partial class PrometheusTests
{
    [SkippableFact]
    public async Task The_metrics_pass_promtool_and_hold_all_that_the_Grafana_dashboard_asks_for()
    {
        var promtool = Installed.Program("promtool");
        using var folder = new ScratchFolder();
        folder.Write("pumps.csv", "pump,capacity_lps,p\n\"a \"\"b\"\" \\ Łąka\",0.7,0.1\n");
        using var gateway = await ServedGateway.ServeAsync(folder.PathOf("pumps.csv"), folder.PathOf("data"));
        using var http = new HttpClient();
        var metrics = await http.GetStringAsync(new Uri(gateway.Dashboard, "/metrics"));

        var checkedMetrics = ChildProcess.Run("sh", "-c", "\"$0\" check metrics < \"$1\"", promtool, folder.Write("metrics.txt", metrics));
        Assert.Equal((0, ""), (checkedMetrics.ExitStatus, checkedMetrics.Errors));
        Assert.Contains("pump=\"a \\\"b\\\" \\\\ Łąka\"", metrics);

        var queries = JsonSerializer.Deserialize<JsonElement>(
            File.ReadAllText(Checkout.PathOf("gateway/integrations/grafana-dashboard.json")))
            .GetProperty("panels").EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray())
            .Select(target => target.GetProperty("expr").GetString()).ToList();
        Assert.NotEmpty(queries);
        Assert.All(queries.SelectMany(query => MetricNames().Matches(query)), name => Assert.Contains($"# TYPE {name.Value} ", metrics));

        var rules = new
        {
            groups = new[] { new { name = "panels", rules = queries.Select((expr, index) => new { record = $"panel{index}", expr }) } },
        };
        var checkedQueries = ChildProcess.Run(promtool, "check", "rules", folder.Write("rules.yml", JsonSerializer.Serialize(rules)));
        Assert.True(checkedQueries.ExitStatus == 0, checkedQueries.Errors);
    }

    [Fact]
    public async Task A_refused_report_is_counted()
    {
        using var twelve = new TwelveStations();
        using var gateway = await twelve.ServeAsync();
        using var probe = await MqttProbe.ConnectAsync(gateway.MqttPort);
        await probe.PublishAsync(TwelveStations.Root + "stations/P1/report", "{");

        using var http = new HttpClient();
        Assert.Matches(
            "sump_refused_total{.*cause=\"malformed\".*} 1\n", await http.GetStringAsync(new Uri(gateway.Dashboard, "/metrics")));
    }

    [GeneratedRegex(@"sump_\w+")]
    private static partial Regex MetricNames();
}
