using SumpController.Files.Text;

namespace SumpController.Files.Epanet;

/// <summary>Hands out ids that EPANET accepts: unique, at most 31 characters, and free of what its reader takes for syntax.</summary>
internal sealed class EpanetIds
{
    private const int LongestId = 31;

    private readonly HashSet<string> _taken = new(StringComparer.OrdinalIgnoreCase);

    public string For(string name)
    {
        var plain = string.Concat(name.Take(LongestId).Select(Spelling.Plain)
            .Select(letter => letter is > ' ' and <= '~' and not (';' or '"' or '[') ? letter : '_'));
        var id = plain;
        for (var repeat = 2; !_taken.Add(id); repeat++)
        {
            var suffix = $"~{repeat}";
            id = plain[..Math.Min(plain.Length, LongestId - suffix.Length)] + suffix;
        }

        return id;
    }
}
