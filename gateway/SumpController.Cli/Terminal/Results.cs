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
        var table = new Table().Border(TableBorder.Simple);
        foreach (var (index, heading) in headings.Index())
        {
            table.AddColumn(new TableColumn(new Text(heading)) { Alignment = index == 0 ? Justify.Left : Justify.Right });
        }

        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Messages.Printable(cell))));
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected)
        {
            console.Profile.Width = RedirectedWidth;
        }

        console.Write(table);
    }
}
