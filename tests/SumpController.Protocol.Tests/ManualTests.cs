using System.Reflection;
using SumpController.Protocol.Commands;
using SumpController.Protocol.Configuration;
using SumpController.Protocol.Reports;
using SumpController.Testing;

namespace SumpController.Protocol.Tests;

public sealed class ManualTests
{
    [Fact]
    public void The_catalog_is_in_the_order_of_the_settings() =>
        Assert.Equal(Enum.GetValues<Setting>(), SettingCatalog.All.Select(info => info.Setting));

    [Fact]
    public void The_manual_gives_every_setting_as_the_controller_has_it()
    {
        var lines = File.ReadAllLines(Checkout.PathOf("docs/controller.md"));

        Assert.All(
            SettingCatalog.All,
            info => Assert.Contains($"| `{info.Name}` | {info.Default} | {info.Min}–{info.Max} | {info.Meaning} |", lines));
    }

    [Theory]
    [InlineData(typeof(FaultNames), "controller")]
    [InlineData(typeof(CommandActions), "controller")]
    [InlineData(typeof(CommandResults), "mqtt")]
    [InlineData(typeof(RecordTypes), "mqtt")]
    [InlineData(typeof(Reasons), "mqtt")]
    [InlineData(typeof(Levels), "mqtt")]
    public void The_manual_explains_every_word_of_the_protocol(Type words, string page)
    {
        var text = File.ReadAllText(Checkout.PathOf($"docs/{page}.md"));

        Assert.All(words.GetFields(BindingFlags.Public | BindingFlags.Static), word => Assert.Contains($"`{word.GetValue(null)}`", text));
    }
}
