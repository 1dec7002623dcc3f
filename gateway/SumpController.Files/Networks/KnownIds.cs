namespace SumpController.Files.Networks;

/// <summary>The ids of one table, as another table refers to them: perhaps in other letter case or spacing.</summary>
internal sealed class KnownIds(IEnumerable<string> ids)
{
    private readonly ILookup<string, string> _byFolded = ids.ToLookup(Folded, StringComparer.OrdinalIgnoreCase);

    /// <summary>The id as its own table spells it. Null when there is none such, or several that it could be.</summary>
    public string? Find(string reference) => _byFolded[Folded(reference)].ToList() switch
    {
        [var only] => only,
        var alike => alike.Contains(reference) ? reference : null,
    };

    private static string Folded(string id) => string.Join(' ', id.Split(' ', StringSplitOptions.RemoveEmptyEntries));
}
