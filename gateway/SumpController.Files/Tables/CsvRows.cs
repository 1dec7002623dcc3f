using nietras.SeparatedValues;
using SumpController.Design;
using SumpController.Files.Text;

namespace SumpController.Files.Tables;

/// <summary>Rows of separated text.</summary>
internal sealed class CsvRows : IRows
{
    private const string Padding = " \t\r\n\u00A0\u200B\u3000\uFEFF\u001A";

    private readonly string _path;
    private readonly char _separator;
    private readonly int _width;
    private readonly long _linesSkipped;
    private readonly StreamReader _text;
    private readonly SepReader _reader;
    private long _nextLine;
    private string[]? _mended;

    /// <param name="linesToSkip">Passed over as plain lines, so that a quotation mark in a title does no harm.</param>
    /// <param name="width">The cells in a whole row.</param>
    public CsvRows(InputFile file, char separator, long linesToSkip, int width)
    {
        (_path, _separator, _linesSkipped, _width, _nextLine) = (file.Path, separator, linesToSkip, width, linesToSkip + 1);
        _text = file.OpenText();
        for (var line = 0; line < linesToSkip; line++)
        {
            _text.ReadLine();
        }

        try
        {
            _reader = Options(separator).From(_text);
        }
        catch (NotSupportedException)
        {
            _text.Dispose();
            throw EndlessRow();
        }
    }

    public long Line { get; private set; }

    public int CellCount { get; private set; }

    public double ShareRead => (double)_text.BaseStream.Position / Math.Max(1, _text.BaseStream.Length);

    public bool IsDamaged => _mended is not null;

    public string? Fault { get; private set; }

    public static string[] Split(string line, char separator)
    {
        using var reader = Options(separator).FromText(line.Replace("\0", "", StringComparison.Ordinal));
        return reader.MoveNext() ? [.. reader.Current[..].ToStringsArray().Select(cell => Clean(cell).ToString())] : [];
    }

    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell) => cell.Trim(Padding);

    public ReadOnlySpan<char> Cell(int index) =>
        (uint)index >= CellCount ? [] : _mended is null ? Clean(_reader.Current[index].Span) : _mended[index];

    public bool MoveNext()
    {
        try
        {
            if (!_reader.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw EndlessRow();
        }

        var row = _reader.Current;

        // The library's own first line number is one too high when it reads no header.
        (Line, _nextLine) = (_nextLine, _linesSkipped + row.LineNumberToExcl);
        if (_nextLine - Line > 1)
        {
            RefuseStrayQuote(row);
        }

        _mended = row.Span.Contains('\0') ? Mend(row.Span.ToString()) : null;
        CellCount = _mended?.Length ?? row.ColCount;
        Fault = CellCount > _width && HasCellsBeyondHeader()
            ? $"the row has {CellCount} cells and the header {_width}; a cell that holds '{_separator}' must be in double quotes"
            : null;
        return true;
    }

    public void Dispose()
    {
        _reader.Dispose();
        _text.Dispose();
    }

    private static SepReaderOptions Options(char separator) =>
        Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true });

    private static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty || (cell[0] is > '"' and <= '~' && cell[^1] is > ' ' and <= '~'))
        {
            return cell;
        }

        cell = Trim(cell);
        if (cell is not ['"', .. var quoted, '"'])
        {
            return cell;
        }

        return Trim(quoted.Contains('"') ? quoted.ToString().Replace("\"\"", "\"", StringComparison.Ordinal) : quoted);
    }

    private bool HasCellsBeyondHeader() => Enumerable.Range(_width, CellCount - _width).Any(index => !Cell(index).IsEmpty);

    // After a crash a logger leaves a torn row, then NULs, and goes on with a whole row on the same line.
    private string[] Mend(string line)
    {
        var last = Split(line.TrimEnd('\0').Split('\0')[^1], _separator);
        return last.Length >= _width && last[0].Length > 0 ? last : Split(line, _separator);
    }

    // An inch mark in a remark would otherwise swallow the rows up to the next one.
    private void RefuseStrayQuote(SepReader.Row row)
    {
        for (var index = 0; index < row.ColCount; index++)
        {
            if (row[index].Span.ContainsAny('\r', '\n') && Trim(row[index].Span) is not ['"', .., '"'])
            {
                throw new BadInputException("a quotation mark is not closed; write a cell such as 6\" pipe as \"6\"\" pipe\"", _path, Line);
            }
        }
    }

    private BadInputException EndlessRow() =>
        new("a row here or soon after never ends; look for a quotation mark that is not closed", _path, _nextLine);
}
