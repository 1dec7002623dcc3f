using SumpController.Design;
using SumpController.Files.Text;

namespace SumpController.Files.Tables;

/// <summary>Where in its file a table stands: the row, separator and sheet under which most of the wanted columns appear.</summary>
/// <param name="Separator">Null in a workbook.</param>
/// <param name="Units">The row of units under the header, if there is one.</param>
internal sealed record TableLayout(char? Separator, int Sheet, int HeaderLine, string[] Headings, string[]? Units)
{
    private const int LinesSearched = 100;
    private const int CharactersSearched = 1 << 17;
    private const int MostColumns = 1000;
    private const string Separators = ",;\t|";

    public static TableLayout Find(InputFile file, IReadOnlyList<Field> fields, Action<string> warn)
    {
        var sheets = file.IsWorkbook ? TopsOfSheets(file, warn) : TopsOfText(file);
        var candidates = sheets
            .Select(top => (top.Name, Layout: top.Rows.Index()
                .Where(row => row.Item.Length <= MostColumns && row.Item.Any(cell => cell.Length > 0))
                .Select(row => new TableLayout(top.Separator, top.Sheet, row.Index + 1, row.Item, UnitsIn(top.Rows, row.Index + 1, fields)))
                .MaxBy(layout => layout.CountKnown(fields))))
            .Where(candidate => candidate.Layout is not null)
            .OrderByDescending(candidate => candidate.Layout!.CountKnown(fields))
            .ToList();
        if (candidates is not [(var name, { } best), .. var others])
        {
            throw new BadInputException("the file is empty", file.Path);
        }

        if (file.IsWorkbook && others is [(var otherName, { } other), ..] && other.CountKnown(fields) == best.CountKnown(fields))
        {
            warn($"{file.Path}: only the sheet {ProblemList.Quote(name)} is read, not {ProblemList.Quote(otherName)}");
        }

        return best;
    }

    /// <summary>Positioned before the first row of data.</summary>
    public IRows OpenRows(InputFile file)
    {
        var linesToSkip = HeaderLine + (Units is null ? 0 : 1);
        if (Separator is { } separator)
        {
            return new CsvRows(file, separator, linesToSkip, Headings.Length);
        }

        var rows = new SheetRows(file);
        for (var sheet = 0; sheet < Sheet; sheet++)
        {
            rows.MoveToNextSheet();
        }

        while (rows.Line < linesToSkip)
        {
            rows.MoveNext();
        }

        return rows;
    }

    public (int Rank, decimal Factor)? Match(Field field, int column) =>
        field.Match(Headings[column]) ?? (column < Units?.Length ? field.Match($"{Headings[column]} {Units[column]}") : null);

    private int CountKnown(IReadOnlyList<Field> fields)
    {
        // Rows of data are many and mostly numbers, so those cells are not worth matching.
        var named = Headings.Index().Where(cell => cell.Item is [not (>= '0' and <= '9'), ..]).Select(cell => cell.Index).ToList();
        return fields.Count(field => named.Exists(column => Match(field, column) is not null));
    }

    private static string[]? UnitsIn(List<string[]> rows, int index, IReadOnlyList<Field> fields) =>
        index < rows.Count
        && rows[index].Any(cell => cell.Length > 0)
        && rows[index].All(cell => Spelling.Key(cell) is "" || fields.Any(field => field.Quantity?.FactorOf(cell) is not null))
            ? rows[index]
            : null;

    private static List<Top> TopsOfText(InputFile file)
    {
        using var text = file.OpenText();
        var start = new char[CharactersSearched];
        var lines = new string(start, 0, text.ReadBlock(start)).Split(["\r\n", "\r", "\n"], LinesSearched + 1, StringSplitOptions.None);
        return
        [
            .. Separators.Where(separator => separator == ',' || lines.Any(line => line.Contains(separator)))
                .Select(
                    separator => new Top("", separator, 0, [.. lines.Take(LinesSearched).Select(line => CsvRows.Split(line, separator))])),
        ];
    }

    private static List<Top> TopsOfSheets(InputFile file, Action<string> warn)
    {
        using var workbook = new SheetRows(file);
        if (workbook.FindErrorCell() is { } cell)
        {
            warn($"{file.Path}: cells that show a spreadsheet error, such as {cell}, are read as empty");
        }

        var tops = new List<Top>();
        do
        {
            tops.Add(new Top(workbook.SheetName, null, tops.Count, []));
            while (workbook.Line < LinesSearched && workbook.MoveNext())
            {
                tops[^1].Rows.Add(workbook.Cells);
            }
        }
        while (workbook.MoveToNextSheet());
        return tops;
    }

    private sealed record Top(string Name, char? Separator, int Sheet, List<string[]> Rows);
}
