using System.Text.RegularExpressions;
using SumpController.Testing;

namespace SumpController.Solution.Tests;

public sealed partial class DocumentLinkTests
{
    private static readonly string[] Pages =
    [
        Checkout.PathOf("README.md"), .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md"),
        .. Directory.GetFiles(Checkout.PathOf("hardware"), "*.md"),
    ];

    [Fact]
    public void Every_link_in_the_manual_leads_to_a_file_and_a_heading_that_exist()
    {
        var broken =
            from page in Pages
            from link in Links().Matches(File.ReadAllText(page))
            let path = link.Groups["file"].Value is { Length: > 0 } file ? Path.Combine(Path.GetDirectoryName(page), file) : page
            where !Path.Exists(path) || (link.Groups["heading"].Success && !AnchorsOf(path).Contains(link.Groups["heading"].Value))
            select $"{Path.GetFileName(page)}: {link.Value}";

        Assert.Equal("", string.Join('\n', broken));
    }

    [Fact]
    public void The_README_lists_every_page() => Assert.All(
        Directory.GetFiles(Checkout.PathOf("docs"), "*.md"),
        page => Assert.Contains($"(docs/{Path.GetFileName(page)})", File.ReadAllText(Pages[0])));

    private static IEnumerable<string> AnchorsOf(string page) => File.ReadLines(page)
        .Where(line => line.StartsWith('#'))
        .Select(
            line => string.Concat(
                line.TrimStart('#', ' ').ToLowerInvariant().Where(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' or '_')))
        .Select(heading => heading.Replace(' ', '-'));

    [GeneratedRegex(@"\]\((?!https?:)(?<file>[^)#]*)(#(?<heading>[^)]+))?\)")]
    private static partial Regex Links();
}
