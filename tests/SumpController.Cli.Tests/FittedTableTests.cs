using SumpController.Testing;

namespace SumpController.Cli.Tests;

public class FittedTableTests
{
    [SkippableTheory]
    [InlineData(40)]
    [InlineData(80)]
    public void A_narrow_terminal_shows_every_name_and_number_whole(int width)
    {
        var (narrow, wide) = (RowsOfOneReach(width), RowsOfOneReach(300));

        Assert.All(narrow, row => Assert.InRange(row.Length, 1, width));
        Assert.True(narrow.Length > 1);
        Assert.Equal(Cells(Assert.Single(wide)), narrow.SelectMany(Cells));
    }

    private static string[] Cells(string row) => row.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1..];

    private static string[] RowsOfOneReach(int width)
    {
        var village = Checkout.PathOf("gateway/examples/village");
        var outcome = ChildProcess.Run(
            Installed.Program("env"), $"COLUMNS={width}", "dotnet", Sumpctl.Assembly, "limits", "--network", village);
        return [.. outcome.Output.Split('\n').Where(line => line.Contains("orchard-close", StringComparison.Ordinal))];
    }
}
