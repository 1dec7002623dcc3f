using System.Text.Json;
using System.Text.Json.Serialization;
using Spectre.Console;

namespace SumpController.Cli.Terminal;

/// <summary>What goes to standard output: tables for people, or one JSON value.</summary>
internal static class Results
{
    private const int RedirectedWidth = 1000;

    private static readonly JsonSerializerOptions JsonOptions = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        WriteIndented = true,
    };

    /// <summary>Property and enum names are written in snake case.</summary>
    public static void Json(object value)
    {
        using var output = Console.OpenStandardOutput();
        JsonSerializer.Serialize(output, value, JsonOptions);
        output.WriteByte((byte)'\n');
    }

    public static void Line(string text = "") => Console.Out.WriteLine(Messages.Printable(text));

    /// <summary>The first column names the row; the others are aligned as numbers.</summary>
    public static void Table(IEnumerable<string> headings, IEnumerable<string[]> rows)
    {
        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
        {
            console.Profile.Width =
                int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out var columns) && columns > 0 ? columns : RedirectedWidth;
        }

        FittedTable.Write(console, [.. headings], [.. rows.Select(row => Array.ConvertAll(row, Messages.Printable))]);
    }
}
