using System.Buffers;
using System.Globalization;

namespace SumpController.Files.Tables;

/// <summary>Writes CSV whose text stays text in a spreadsheet, and reads back unchanged.</summary>
internal sealed class CsvWriter(TextWriter output)
{
    // Semicolons and tabs too: a spreadsheet that splits on them would start a new cell, perhaps with a formula.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    /// <summary>Strings are text, null is an empty cell, and anything else is written in the invariant culture.</summary>
    public void WriteRow(params ReadOnlySpan<object?> cells)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            if (index > 0)
            {
                output.Write(',');
            }

            output.Write(cells[index] is string text ? TextCell(text) : Convert.ToString(cells[index], CultureInfo.InvariantCulture));
        }

        output.Write('\n');
    }

    private static string TextCell(string text)
    {
        var guarded = FormulaGuard.Add(text);
        return guarded.AsSpan().ContainsAny(NeedQuotes) ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }
}
