using System.Text.RegularExpressions;
using Microsoft.Playwright;
using SumpController.Testing;
using static Microsoft.Playwright.Assertions;

namespace SumpController.Dashboard.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class DemoTests(Chromium chromium)
{
    private static readonly (string Place, string Heading, string Content)[] Pages =
    [
        ("reaches", "Reaches", "orchard-close"),
        ("reaches/orchard-close", "orchard-close", "Predicted from measured p"),
        ("stations", "Stations", "1–50 of 100"),
        ("stations/orchard-03", "orchard-03", "It pumps more than the design assumed."),
        ("stations/orchard-03/settings", "Settings of orchard-03", "Longest run"),
        ("alarms", "Alarms", "Design exceeded"),
        ("alarms/history", "Alarm history", "Raised"),
        ("downloads", "Downloads", "Redesign report"),
        ("gateway", "Gateway", "Nobody is told of alarms."),
        ("", "Overview", "Limit 14"),
    ];

    [SkippableFact]
    public async Task A_visitor_with_a_phone_sees_every_page_causes_a_blackout_and_downloads_the_report()
    {
        await using var tab = await chromium.OpenAsync(width: 360, ColorScheme.Dark);
        using var folder = new ScratchFolder();
        using var demo = await ServedGateway.StartAsync("demo", "--keep", folder.PathOf("demo"));
        await tab.Page.GotoAsync(demo.Dashboard.ToString());
        await Expect(tab.Main).ToContainTextAsync("All are reporting");
        foreach (var (place, heading, content) in Pages)
        {
            await tab.GoToAsync(place, heading);
            await Expect(tab.Main).ToContainTextAsync(content);
            Assert.DoesNotMatch("undefined|NaN|null|\\[object", await tab.Main.InnerTextAsync());
            Assert.True(
                await tab.Page.EvaluateAsync<bool>("document.documentElement.scrollWidth <= innerWidth"), $"{heading} is too wide.");
        }

        await Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(20, 23, 26)");
        await tab.Button("Switch between light and dark").ClickAsync();
        await Expect(tab.Page.Locator("body")).ToHaveCSSAsync("background-color", "rgb(236, 238, 240)");

        await tab.Button("Cause a blackout").ClickAsync();

        await Expect(tab.Main).ToContainTextAsync("100 offline");
        await Expect(tab.Card("Alarms").GetByRole(AriaRole.Listitem).First).ToContainTextAsync(new Regex("^Blackout.*High priority"));
        await Expect(tab.Card("Alarms")).Not.ToContainTextAsync("Station offline");

        await tab.Link("Downloads").ClickAsync();
        var report = await tab.DownloadAsync("Download the report");
        Assert.Contains("orchard-close", report);
        Assert.EndsWith("</html>", report.TrimEnd());
        Assert.Equal(101, (await tab.DownloadAsync("Download p")).Count(letter => letter == '\n'));
        Assert.StartsWith("pump,start,stop", await tab.DownloadAsync("Download runs"));
    }
}
