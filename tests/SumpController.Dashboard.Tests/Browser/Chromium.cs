using Microsoft.Playwright;
using SumpController.Testing;

namespace SumpController.Dashboard.Tests.Browser;

/// <summary>The Chromium on the path, started once for all the tests that use it. Playwright downloads no browser.</summary>
public sealed class Chromium : IAsyncLifetime
{
    // Only ends a test that has failed.
    private const float PatienceMs = 90_000;

    private IPlaywright _playwright;
    private IBrowser _browser;

    public Task InitializeAsync() => Task.CompletedTask;

    public async Task DisposeAsync()
    {
        await (_browser?.CloseAsync() ?? Task.CompletedTask);
        _playwright?.Dispose();
    }

    /// <summary>Skips the test without Chromium, so call it first. The browser's zone is far from that of any network here.</summary>
    internal async Task<Tab> OpenAsync(int width = 1280, ColorScheme scheme = ColorScheme.Light)
    {
        var program = Installed.Program("chromium");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program });
        var context = await _browser.NewContextAsync(
            new() { ViewportSize = new() { Width = width, Height = 800 }, ColorScheme = scheme, TimezoneId = "Pacific/Auckland" });
        context.SetDefaultTimeout(PatienceMs);
        Assertions.SetDefaultExpectTimeout(PatienceMs);
        return new Tab(await context.NewPageAsync());
    }
}

[CollectionDefinition(nameof(Chromium))]
public sealed class TestsInChromium : ICollectionFixture<Chromium>;
