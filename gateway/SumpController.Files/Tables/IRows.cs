namespace SumpController.Files.Tables;

/// <summary>The rows of a text file or a worksheet, one at a time, as text.</summary>
internal interface IRows : IDisposable
{
    long Line { get; }

    int CellCount { get; }

    /// <summary>How much has been read, from 0 to 1.</summary>
    double ShareRead { get; }

    /// <summary>The row held NUL bytes, so it may have been cut short.</summary>
    bool IsDamaged { get; }

    /// <summary>Why the row's cells cannot be trusted, if so.</summary>
    string? Fault { get; }

    /// <summary>Trimmed and unquoted; empty beyond the last cell. Valid until the next row.</summary>
    ReadOnlySpan<char> Cell(int index);

    bool MoveNext();
}
