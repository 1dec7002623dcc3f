using Spectre.Console;

namespace SumpController.Cli.Terminal;

/// <summary>
/// Fits a table to a narrow terminal without breaking a number across lines. Headings wrap first, and columns that still do not
/// fit go on in a further table, under the first column again.
/// </summary>
internal static class FittedTable
{
    // Each column has a space on either side and one between, and the table one more.
    private const int Gap = 3;

    public static void Write(IAnsiConsole console, string[] headings, IReadOnlyList<string[]> rows)
    {
        var room = console.Profile.Width - 1;
        int[] WidthsWith(Func<string, int> widthOfHeading) =>
        [
            .. headings.Select((heading, column) =>
                rows.Select(row => row.ElementAtOrDefault(column)?.GetCellWidth() ?? 0).Append(widthOfHeading(heading)).Append(1).Max()),
        ];

        var widths = WidthsWith(heading => heading.GetCellWidth());
        if (widths.Sum(width => width + Gap) > room)
        {
            // Only a long name or list is wider than this, and it can wrap.
            var widest = Math.Max(1, (room / 2) - Gap);
            widths = Array.ConvertAll(
                WidthsWith(heading => heading.Split(' ').Max(word => word.GetCellWidth())), width => Math.Min(width, widest));
        }

        foreach (var columns in Parts(widths, room))
        {
            var table = new Table().Border(TableBorder.Simple);
            foreach (var column in columns)
            {
                table.AddColumn(
                    new TableColumn(new Text(headings[column]))
                    {
                        Alignment = column == 0 ? Justify.Left : Justify.Right,
                        Width = widths[column],
                    });
            }

            foreach (var row in rows)
            {
                table.AddRow(columns.Select(column => new Text(row.ElementAtOrDefault(column) ?? "")));
            }

            console.Write(table);
        }
    }

    private static List<List<int>> Parts(int[] widths, int room)
    {
        List<List<int>> parts = [[0]];
        for (var column = 1; column < widths.Length; column++)
        {
            if (parts[^1].Count > 1 && parts[^1].Append(column).Sum(each => widths[each] + Gap) > room)
            {
                parts.Add([0]);
            }

            parts[^1].Add(column);
        }

        return parts;
    }
}
