using System.Text.Json;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Integrations;

public sealed class RelayTests
{
    [Theory]
    [InlineData("stat/sump1/POWER", "ON", "OFF", "tele/sump1/LWT", "Online", "Offline")]
    [InlineData("shellies/sump1/relay/0", "on", "off", "shellies/sump1/online", "true", "false")]
    [InlineData("sump1/switch/pump/state", "ON", "OFF", "sump1/status", "online", "offline")]
    public void A_relay_gives_p_and_its_will_ends_the_observed_time(
        string topic, string on, string off, string will, string there, string gone)
    {
        using var gateway = Following(topic);
        gateway.Receive(will, there);
        gateway.Pass(10 * MinuteMs);
        gateway.Receive(topic, on);
        gateway.Pass(MinuteMs);
        gateway.Receive(topic, on);
        Assert.Equal(1, gateway["reaches/main"].GetProperty("running").GetInt32());

        gateway.Pass(2 * MinuteMs);
        gateway.Receive(topic, off);
        gateway.Pass(17 * MinuteMs);
        gateway.Receive(will, gone);
        gateway.Pass(HourMs);

        Assert.Equal(
            (0.1, 1), (gateway["pumps/P1"].GetProperty("p").GetDouble(), gateway["pumps/P1"].GetProperty("runs_today").GetInt32()));
        Assert.Equal(JsonValueKind.Null, gateway["pumps/P1"].GetProperty("running").ValueKind);
        Assert.Equal(["P1/station_offline"], gateway.Raised);
    }

    [Fact]
    public void A_relay_without_a_known_will_stays_known_between_switchings_and_over_a_restart()
    {
        using var gateway = Following("barn/pump");
        gateway.Receive("barn/pump", "OFF");
        gateway.Pass(HourMs);
        gateway.Restart();
        gateway.Pass(HourMs);

        Assert.False(gateway["pumps/P1"].GetProperty("running").GetBoolean());
        Assert.Empty(gateway.Raised);
    }

    [Fact]
    public void A_retained_state_counts_only_once_the_relay_is_known_to_be_there()
    {
        using var gateway = Following("stat/sump1/POWER");
        gateway.Receive("stat/sump1/POWER", "ON", wasRetained: true);
        Assert.Equal(0, gateway["reaches/main"].GetProperty("running").GetInt32());

        gateway.Receive("tele/sump1/LWT", "Online", wasRetained: true);
        Assert.Equal(1, gateway["reaches/main"].GetProperty("running").GetInt32());
    }

    [Fact]
    public void Another_word_is_refused_with_its_cause()
    {
        using var gateway = Following("barn/pump");
        gateway.Receive("barn/pump", "TOGGLE");

        Assert.Contains("'TOGGLE' is neither ON nor OFF", Assert.Single(gateway.Log));
    }

    private static SteppedGateway Following(string topic)
    {
        var network = SampleNetworks.OneReach(3);
        return new SteppedGateway(network.With(pumps: [network.Pumps[0] with { Topic = topic }, .. network.Pumps.Skip(1)]));
    }
}
