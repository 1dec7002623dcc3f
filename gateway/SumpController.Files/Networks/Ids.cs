using SumpController.Files.Tables;

namespace SumpController.Files.Networks;

/// <summary>Ids are any text that can be one level of an MQTT topic.</summary>
internal static class Ids
{
    public const int MostCharacters = 128;

    /// <summary>Null when the id will do.</summary>
    public static string? ProblemWith(string id, string kind) =>
        id.Length == 0 ? $"the {kind} id is empty"
        : id.Length > MostCharacters ? $"the {kind} id {ProblemList.Quote(id)} is longer than {MostCharacters} characters"
        : id.AsSpan().IndexOfAny("/+#") is >= 0 and var at
            ? $"the {kind} id {ProblemList.Quote(id)} holds '{id[at]}', which cannot be part of an MQTT topic level"
        : id.Any(IsForbiddenInTopics) ? $"the {kind} id {ProblemList.Quote(id)} holds a control character, such as a tab or line break"
        : null;

    public static bool IsForbiddenInTopics(char letter) => char.IsControl(letter) || letter is (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE';

    public static string? Id(this Table table, Field field)
    {
        var id = table.Text(field);
        if (id is not null && ProblemWith(id, field.Name) is { } problem)
        {
            table.Refuse(problem, table.Line);
        }

        return id;
    }

    /// <summary>Notes the line of each value in a column, and refuses one that was there before.</summary>
    public static bool IsFirst(this Table table, Field field, string value, Dictionary<string, long> lines)
    {
        var isFirst = lines.TryAdd(value, table.Line);
        if (!isFirst)
        {
            table.Refuse($"duplicate {field.Name} {ProblemList.Quote(value)}: it is already on line {lines[value]}", table.Line);
        }

        return isFirst;
    }
}
