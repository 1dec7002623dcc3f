using System.Text.Json;
using System.Text.RegularExpressions;
using SumpController.Design.Networks;
using SumpController.Testing;

namespace SumpController.Gateway.Tests.Integrations;

public sealed partial class HomeAssistantTests : IDisposable
{
    private static readonly Network Street = new(
        new NetworkSettings(),
        [
            new("a b", "a b", "main", 0.7, 0.1),
            new("a_b", "a_b", "main", 0.7, 0.1),
            new("{{ 1 }}", "Łąka", "main", 0.7, 0.1),
            new("2", "Łąka", "main", 0.7, 0.1),
        ],
        [new Reach("main", null)]);

    private readonly SteppedGateway _gateway = new(Street);

    private List<string> Announced => [.. _gateway.Topics.Where(topic => topic.StartsWith("homeassistant/", StringComparison.Ordinal))];

    [Fact]
    public void Every_station_and_reach_is_a_device_whose_entities_read_keys_that_are_published()
    {
        var devices = Announced.Select(topic => JsonSerializer.Deserialize<JsonElement>(_gateway.TextOn(topic))).ToList();
        var entities = devices.SelectMany(device => device.GetProperty("components").EnumerateObject())
            .Select(entity => entity.Value).ToList();

        Assert.All(Announced, topic => Assert.Matches("^homeassistant/device/[a-zA-Z0-9_-]+/config$", topic));
        Assert.Equal(
            ["Station a b", "Station a_b", "Station Łąka", "Reach main"],
            devices.Select(device => device.GetProperty("device").GetProperty("name").GetString()));
        Assert.Distinct(entities.Select(entity => entity.GetProperty("unique_id").GetString()));
        Assert.All(entities, entity =>
        {
            var state = JsonSerializer.Deserialize<JsonElement>(_gateway.TextOn(entity.GetProperty("state_topic").GetString()));
            var keys = TemplateKeys().Matches(entity.GetProperty("value_template").GetString());
            Assert.NotEmpty(keys);
            Assert.All(keys, key => Assert.True(state.TryGetProperty(key.Groups[1].Value, out _), key.Value));
        });
    }

    [Fact]
    public void The_devices_are_announced_again_when_Home_Assistant_starts()
    {
        _gateway.ForgetMessages();
        _gateway.Receive("homeassistant/status", "offline");
        Assert.Empty(Announced);

        _gateway.Receive("homeassistant/status", "online");
        Assert.Equal(4, Announced.Count);
    }

    [Fact]
    public void A_station_that_is_taken_out_of_the_network_has_its_topics_emptied()
    {
        _gateway.Restart(Street.With(pumps: [.. Street.Pumps.Skip(1)]));

        Assert.Equal(
            [
                "homeassistant/device/sump_default__Station__a_20b/config", "sump/v1/default/pumps/a b",
                "sump/v1/default/stations/a b/alarms", "sump/v1/default/stations/a b/config",
            ],
            _gateway.Topics.Where(topic => _gateway.TextOn(topic) == "").Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Discovery_can_be_switched_off()
    {
        using var gateway = new SteppedGateway(SampleNetworks.OneReach(1), "[home_assistant]\ndiscovery = false");

        Assert.All(gateway.Topics, topic => Assert.StartsWith("sump/", topic));
    }

    public void Dispose() => _gateway.Dispose();

    [GeneratedRegex(@"value_json\.(\w+)")]
    private static partial Regex TemplateKeys();
}
