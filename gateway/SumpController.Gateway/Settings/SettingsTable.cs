using SumpController.Files;
using Tomlyn.Model;

namespace SumpController.Gateway.Settings;

/// <summary>One table of gateway.toml. A key that nobody asks for is an error: a misspelt one would silently do nothing.</summary>
internal sealed class SettingsTable(TomlTable table, string heading, string path, ProblemList problems)
{
    private readonly List<string> _knownKeys = [];
    private readonly List<SettingsTable> _children = [];

    public SettingsTable Table(string key) => Child(Value<TomlTable>(key, $"a table, written [{key}]") ?? [], $"[{key}] ");

    public IEnumerable<SettingsTable> Tables(string key) =>
        [
            .. (Value<TomlTableArray>(key, $"a list of tables, each written [[{key}]]") ?? [])
                .Select((child, index) => Child(child, $"[[{key}]] number {index + 1}: ")),
        ];

    public string? Text(string key) => Value<string>(key, "text in double quotes");

    public string? Choice(string key, params string[] choices)
    {
        if (Text(key) is not { } text)
        {
            return null;
        }

        if (!choices.Contains(text))
        {
            Refuse($"{key} must be one of {string.Join(", ", choices)}, and not {ProblemList.Quote(text)}");
        }

        return choices.Contains(text) ? text : choices[0];
    }

    public bool? Flag(string key)
    {
        var value = Value<object>(key, "true or false");
        if (value is not (null or bool))
        {
            Refuse($"{key} must be true or false");
        }

        return value as bool?;
    }

    /// <summary>Returns a stand-in, so that reading can go on to the other problems.</summary>
    public string Missing(string key)
    {
        Refuse($"{key} is missing");
        return "";
    }

    public int? WholeNumber(string key, int least, int most)
    {
        var expected = $"a whole number from {least} to {most}";
        var value = Value<object>(key, expected);
        if (value is long number && number >= least && number <= most)
        {
            return (int)number;
        }

        if (value is not null)
        {
            Refuse($"{key} must be {expected}");
        }

        return null;
    }

    public void Refuse(string cause) => problems.Add(heading + cause, path);

    public void RefuseUnknownKeys()
    {
        foreach (var key in table.Keys.Except(_knownKeys))
        {
            Refuse($"{ProblemList.Quote(key)} is not a setting; there are {string.Join(", ", _knownKeys)}");
        }

        _children.ForEach(child => child.RefuseUnknownKeys());
    }

    private SettingsTable Child(TomlTable child, string childHeading)
    {
        _children.Add(new SettingsTable(child, childHeading, path, problems));
        return _children[^1];
    }

    private TValue? Value<TValue>(string key, string expected)
        where TValue : class
    {
        _knownKeys.Add(key);
        if (table.TryGetValue(key, out var value) && value is not TValue)
        {
            Refuse($"{key} must be {expected}");
        }

        return value as TValue;
    }
}
