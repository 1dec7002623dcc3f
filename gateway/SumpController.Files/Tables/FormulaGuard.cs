namespace SumpController.Files.Tables;

/// <summary>An apostrophe before text that a spreadsheet would run as a formula. Reading takes it off again.</summary>
internal static class FormulaGuard
{
    public static string Add(string text) => IsFormulaAfterApostrophes(text) ? "'" + text : text;

    public static ReadOnlySpan<char> Remove(ReadOnlySpan<char> cell) =>
        cell is ['\'', .. var rest] && IsFormulaAfterApostrophes(rest) ? rest : cell;

    // Text that only looks guarded gets a guard too, or it would lose an apostrophe of its own.
    private static bool IsFormulaAfterApostrophes(ReadOnlySpan<char> text) =>
        text.TrimStart('\'').TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..];
}
