using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace SumpController.Dashboard.Tests.Browser;

/// <summary>
/// A page, found by the roles and names that a screen reader would give. It fails its test on any script error or outside request.
/// </summary>
internal sealed class Tab : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> _mishaps = new();

    public Tab(IPage page)
    {
        Page = page;
        page.PageError += (_, error) => _mishaps.Enqueue(error);
        page.Dialog += (_, dialog) => _mishaps.Enqueue($"A script opened a dialog: {dialog.Message}");
        page.Request += (_, request) => NoteIf(!new Uri(request.Url).IsLoopback, $"The page asked for {request.Url}");
        page.Console += (_, line) =>
            NoteIf(line.Type == "error" && !line.Text.StartsWith("Failed to load", StringComparison.Ordinal), line.Text);
    }

    public IPage Page { get; }

    public ILocator Main => Page.GetByRole(AriaRole.Main);

    public ILocator Button(string name) => Page.GetByRole(AriaRole.Button, new() { Name = name, Exact = true });

    public ILocator Link(string name) => Page.GetByRole(AriaRole.Link, new() { Name = name, Exact = true });

    public ILocator Card(string title) => Page.GetByRole(AriaRole.Region, new() { Name = title, Exact = true });

    public ILocator Heading(string name) => Page.GetByRole(AriaRole.Heading, new() { Name = name, Exact = true, Level = 1 });

    public async Task LogInAsync(Hamlet hamlet, string user, string place = "")
    {
        await Page.GotoAsync($"{hamlet.Gateway.Dashboard}#/{place}");
        await TypeLoginAsync(user, hamlet.PasswordOf(user));
        await Page.GetByRole(AriaRole.Navigation).WaitForAsync();
    }

    public async Task TypeLoginAsync(string user, string password)
    {
        await Page.GetByLabel("User name").FillAsync(user);
        await Page.GetByLabel("Password").FillAsync(password);
        await Page.Keyboard.PressAsync("Enter");
    }

    /// <summary>Returns when the page has all its data.</summary>
    public async Task GoToAsync(string place, string heading)
    {
        await Page.EvaluateAsync("place => location.hash = `#/${place}`", place);
        await Heading(heading).WaitForAsync();
        await Assertions.Expect(Page.Locator("[aria-busy]")).ToHaveCountAsync(0);
    }

    public Task ConfirmAsync(string verb) => Page.GetByRole(AriaRole.Dialog).GetByRole(AriaRole.Button, new() { Name = verb }).ClickAsync();

    public async Task<string> DownloadAsync(string link) =>
        await File.ReadAllTextAsync(await (await Page.RunAndWaitForDownloadAsync(() => Link(link).ClickAsync())).PathAsync());

    public async ValueTask DisposeAsync()
    {
        await Page.Context.CloseAsync();
        Assert.True(_mishaps.IsEmpty, string.Join("\n", _mishaps.Distinct()));
    }

    private void NoteIf(bool isMishap, string text)
    {
        if (isMishap)
        {
            _mishaps.Enqueue(text);
        }
    }
}
