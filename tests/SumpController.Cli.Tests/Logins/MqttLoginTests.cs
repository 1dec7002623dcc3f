using System.Text;
using MQTTnet;
using MQTTnet.Formatter;
using SumpController.Testing;
using static SumpController.Cli.Tests.Serving.TwelveStations;

namespace SumpController.Cli.Tests.Logins;

public sealed class MqttLoginTests(GuardedGateway guarded) : IClassFixture<GuardedGateway>
{
    [Theory]
    [InlineData(null, null)]
    [InlineData("P1", "wrong")]
    [InlineData("P3", "")]
    public async Task Nobody_gets_in_without_a_name_and_its_password(string? name, string? password)
    {
        using var probe = await MqttProbe.ConnectAsync(
            guarded.Gateway.MqttPort, options => _ = name is null ? options : options.WithCredentials(name, password));

        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, probe.Result);
    }

    [Theory]
    [InlineData("P1", "stations/P2/report")]
    [InlineData("P1", "stations/P1/ack")]
    [InlineData("P1", "stations/P1/config")]
    [InlineData("P1", "alarms/main/critical_load/ack")]
    [InlineData("viewer", "alarms/main/critical_load/ack")]
    [InlineData("viewer", "stations/P1/report")]
    [InlineData("operator", "stations/P1/ack")]
    [InlineData("operator", "reaches/main")]
    [InlineData("operator", "alarms/main/critical_load")]
    [InlineData("operator", "gateway/status")]
    public async Task A_message_on_a_topic_that_is_not_ones_own_reaches_nobody_and_ends_the_connection(string name, string topic)
    {
        using var listener = await guarded.LogInAsync("viewer");
        await listener.SubscribeAsync("#");
        using var sender = await guarded.LogInAsync(name);

        await sender.Client.PublishStringAsync(Root + topic, "forged", retain: true);
        await Eventually.HoldsAsync(() => !sender.Client.IsConnected);

        await AssertNothingForgedIsHeardAsync(listener);
    }

    [Fact]
    public async Task A_will_cannot_reach_a_topic_that_is_not_ones_own()
    {
        using var listener = await guarded.LogInAsync("viewer");
        await listener.SubscribeAsync("#");

        (await guarded.LogInAsync(
            "P1", options => options.WithWillTopic(Root + "pumps/P9").WithWillPayload("forged").WithWillRetain())).Dispose();
        await Eventually.HoldsAsync(
            () => guarded.Gateway.Process.Errors.Contains("pumps/P9", StringComparison.Ordinal), () => guarded.Gateway.Process.Errors);

        await AssertNothingForgedIsHeardAsync(listener);
    }

    [Theory]
    [InlineData("#", false)]
    [InlineData(Root + "stations/+/ack", false)]
    [InlineData(Root + "stations/P2/config", false)]
    [InlineData(Root + "stations/P1/#", true)]
    public async Task A_station_hears_only_its_own_topics(string filter, bool isGranted)
    {
        using var station = await guarded.LogInAsync("P1");

        Assert.Equal(isGranted, await station.SubscribeAsync(filter));
    }

    [Fact]
    public async Task A_station_cannot_take_over_the_connection_of_another()
    {
        var played = guarded.Twelve.Stations[0];
        using var first = await guarded.LogInAsync("P1", options => options.WithClientId("P1"));
        await first.SubscribeAsync(Topic(played, "ack"));

        using var second = await guarded.LogInAsync("P2", options => options.WithClientId("P1"));

        played.Run(NowMs - 60_000, NowMs - 1000);
        await DeliverAsync(first, played);
        Assert.Empty(second.All);
    }

    [Fact]
    public async Task A_login_added_while_it_runs_works_until_it_is_revoked_and_is_not_stored_as_text()
    {
        guarded.AddStation("P5");
        using var station = await guarded.LogInAsync("P5");
        Assert.Equal(MqttClientConnectResultCode.Success, station.Result);
        Assert.All(Directory.GetFiles(guarded.Twelve.Data, "gateway.db*"), file =>
        {
            using var stored = new StreamReader(new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            Assert.DoesNotContain(guarded.Passwords["P5"], stored.ReadToEnd());
        });

        Assert.Equal(0, Sumpctl.Run("station", "remove", "P5", "--data", guarded.Twelve.Data).ExitStatus);

        await Eventually.HoldsAsync(() => !station.Client.IsConnected);
        using var again = await guarded.LogInAsync("P5");
        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, again.Result);
    }

    [Fact]
    public async Task Guessing_is_throttled_and_locks_nobody_else_out()
    {
        guarded.AddUser("guessed", "viewer");
        var answers = new List<MqttClientConnectResultCode>();
        for (var guess = 0; guess < 30; guess++)
        {
            using var probe = await guarded.LogInAsync(
                "guessed", options => options.WithProtocolVersion(MqttProtocolVersion.V500).WithCredentials("guessed", "guess"));
            answers.Add(probe.Result);
        }

        using var other = await guarded.LogInAsync("operator");
        Assert.Equal(MqttClientConnectResultCode.NotAuthorized, answers[9]);
        Assert.Contains(MqttClientConnectResultCode.ConnectionRateExceeded, answers);
        Assert.Equal(MqttClientConnectResultCode.Success, other.Result);
    }

    [Theory]
    [InlineData("--mqtt")]
    [InlineData("--http")]
    public void Anonymous_access_is_refused_off_loopback(string listener)
    {
        var serve = guarded.Twelve.Run("serve", "--allow-anonymous", listener, "0.0.0.0:0");

        Assert.Equal(2, serve.ExitStatus);
        Assert.Contains("--allow-anonymous works only on loopback", serve.Errors);
    }

    // A station's own message, sent afterwards, shows that all before it has been delivered.
    private async Task AssertNothingForgedIsHeardAsync(MqttProbe listener)
    {
        using var station = await guarded.LogInAsync("P2");
        await station.PublishAsync(Root + "stations/P2/status", "online");
        await listener.AwaitAsync(Root + "stations/P2/status");
        Assert.DoesNotContain(listener.All, heard => heard.Text == "forged");
    }
}
