using System.Text.Json.Nodes;
using SumpController.Protocol.Configuration;
using SumpController.Protocol.Reports;

namespace SumpController.Protocol.Tests;

/// <summary>Stations in the field go on sending these. Add fixtures, and never change one.</summary>
public sealed class FixtureTests
{
    public static TheoryData<string> Names => [.. Sample.Names];

    [Theory]
    [MemberData(nameof(Names))]
    public void A_message_of_version_1_is_read_with_nothing_lost(string name) =>
        AssertHolds(JsonNode.Parse(Sample.Bytes(name)), JsonNode.Parse(Sample.Rewrite(name, Sample.Bytes(name))));

    [Fact]
    public void A_reports_keys_keep_their_meaning()
    {
        var bytes = Sample.Bytes("report-plain");

        var report = ReportCodec.Read(bytes, 0, bytes.Length);

        Assert.Equal(("5f3a9c01", 7, 912_000, 41, "P12"), (report.Log, report.Boot, report.UpMs, report.Oldest, report.Running.Single()));
        Assert.Equal(
            [(41, 7, 640_000, 1_797_750_000_000, "stop", "P12", 61_000, "off_level"), (42, 7, 911_900, -1, "start", "P12", -1, "on_level")],
            report.Records.Select(each => (each.Seq, each.Boot, each.UpMs, each.UtcMs, each.Type, each.Pump, each.RunMs, each.Reason)));
    }

    [Fact]
    public void A_setting_that_a_station_file_leaves_out_keeps_the_value_it_had_in_version_1()
    {
        var defaults = JsonNode.Parse(Sample.Bytes("station-defaults"))["settings"].AsObject();

        Assert.Equal(53, defaults.Count);
        Assert.All(defaults, setting => Assert.Equal((int)setting.Value, SettingCatalog.Find(setting.Key).Default));
    }

    // A later version may add keys.
    private static void AssertHolds(JsonNode kept, JsonNode now)
    {
        Assert.True(now is not null, $"{kept.GetPath()} is lost.");
        switch (kept)
        {
            case JsonObject keys:
                Assert.All(keys, pair => AssertHolds(pair.Value, now[pair.Key]));
                break;
            case JsonArray items:
                Assert.Equal(items.Count, now.AsArray().Count);
                Assert.All(items, (item, index) => AssertHolds(item, now[index]));
                break;
            default:
                Assert.True(JsonNode.DeepEquals(kept, now), $"{kept.GetPath()} was {kept} and is {now}.");
                break;
        }
    }
}
