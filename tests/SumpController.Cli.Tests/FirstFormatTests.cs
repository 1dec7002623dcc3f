using System.Net.Http.Headers;
using System.Text;
using SumpController.Testing;

namespace SumpController.Cli.Tests;

/// <summary>
/// The fixture is never made again. In it P1 and P2 were imported, running from 07:00 to 07:06 on ten days, of which five
/// are pruned. P3 reported two runs with a gap between them. The user duty acknowledged that, and changed a setting.
/// </summary>
public sealed class FirstFormatTests
{
    private const string Root = "sump/v1/first/";
    private const string DutysPassword = "oiCzTap62kHBNqa5ysG2AyrH";
    private const string StationsPassword = "DfnJPDKuq5zWkLYVreqXmXm4";

    private static readonly string Fixture = Checkout.PathOf("tests/fixtures/v1/gateway");

    [Fact]
    public async Task A_data_folder_of_the_first_format_opens_whole()
    {
        using var data = new ScratchFolder();
        using var pager = new HttpReceiver();
        var (network, settings) = (Path.Combine(Fixture, "network"), File.ReadAllText(Path.Combine(Fixture, "gateway.toml")));
        File.Copy(Path.Combine(Fixture, "gateway.db"), data.PathOf("gateway.db"));
        data.Write("gateway.toml", settings.Replace("https://pager.example.org/", pager.Url, StringComparison.Ordinal));

        var runs = Sumpctl.Run("export", "runs", "--network", network, "--data", data.Root).Output.TrimEnd().Split('\n');
        var episodes = Sumpctl.Run("export", "episodes", "--network", network, "--data", data.Root).Output.TrimEnd().Split('\n');
        Assert.Equal((1 + 12, 1 + 10), (runs.Length, episodes.Length));
        Assert.Equal("P3,2026-01-15T09:00:36+00:00", string.Join(',', runs[^1].Split(',')[0], runs[^1].Split(',')[2]));

        using var gateway = await ServedGateway.ServeAsync(network, data.Root);
        using var duty = await MqttProbe.ListenAsync(gateway.MqttPort, "#", options => options.WithCredentials("duty", DutysPassword));
        var pump = (await duty.AwaitAsync(Root + "pumps/P1")).Json;
        Assert.Equal((0.1, 10), (pump.GetProperty("p").GetDouble(), pump.GetProperty("days").GetInt32()));
        Assert.True((await duty.AwaitAsync(Root + "alarms/P3/journal_gap")).Json.GetProperty("acknowledged").GetBoolean());
        Assert.Contains("\"max_run_s\":600", (await duty.AwaitAsync(Root + "stations/P3/config")).Text);

        using var station = await MqttProbe.ConnectAsync(gateway.MqttPort, options => options.WithCredentials("P3", StationsPassword));
        await station.PublishAsync(Root + "stations/P3/report", """{"log":"5f3a9c01","boot":1,"up_ms":40000000,"oldest":4,"running":[]}""");
        Assert.Equal(4, (await duty.AwaitAsync(Root + "stations/P3/ack")).Json.GetProperty("seq").GetInt32());

        using var http = new HttpClient { BaseAddress = gateway.Dashboard };
        http.DefaultRequestHeaders.Authorization =
            new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"duty:{DutysPassword}")));
        Assert.Contains("\"user\":\"duty\"", await http.GetStringAsync(new Uri("/api/v1/alarms/history", UriKind.Relative)));
        Assert.Contains("\"user\":\"duty\"", await http.GetStringAsync(new Uri("/api/v1/stations/P3/orders", UriKind.Relative)));

        await Eventually.HoldsAsync(() => pager.Accepted.Count > 0);
        Assert.Equal("first: design exceeded at main", pager.Accepted[0]["title"]);
    }
}
