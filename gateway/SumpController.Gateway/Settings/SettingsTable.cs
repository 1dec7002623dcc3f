using SumpController.Files;
using Tomlyn.Model;

namespace SumpController.Gateway.Settings;

/// <summary>One table of gateway.toml. A key that nobody asks for is an error: a misspelt one would silently do nothing.</summary>
internal sealed class SettingsTable(TomlTable table, string heading, string path, ProblemList problems)
{
    private readonly List<string> _knownKeys = [];
    private readonly List<SettingsTable> _children = [];

    public SettingsTable Table(string key) => Child(Value<TomlTable>(key, $"a table, written [{key}]") ?? [], $"[{key}] ");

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
