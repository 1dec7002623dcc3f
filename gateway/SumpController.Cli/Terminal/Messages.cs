namespace SumpController.Cli.Terminal;

/// <summary>What goes to standard error, so that standard output holds only results.</summary>
internal static class Messages
{
    public static void Error(string text) => Note($"error: {text}");

    public static void Warning(string text) => Note($"warning: {text}");

    public static void Note(string text) => Console.Error.WriteLine(Printable(text));

    /// <summary>Names come from files and messages, and must not steer the terminal.</summary>
    public static string Printable(string text) =>
        text.Any(char.IsControl) ? string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter)) : text;
}
