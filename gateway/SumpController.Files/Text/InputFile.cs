using System.Text;
using SumpController.Design;

namespace SumpController.Files.Text;

/// <summary>A file that the user named. It can be opened again and again, even when it is a pipe.</summary>
internal sealed class InputFile
{
    public const long Megabyte = 1 << 20;

    private const long MostPipedBytes = 1024 * Megabyte;
    private const int BufferBytes = 1 << 16;

    private readonly MemoryStream? _piped;
    private readonly Encoding? _codePage;
    private readonly WesternFallback _fallback = new();
    private readonly byte[] _start;

    static InputFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="codePage">For a file with no byte-order mark. Without it, what is not UTF-8 is read as Windows-1252.</param>
    public InputFile(string path, long mostBytes, Encoding? codePage = null)
    {
        Path = path;
        _codePage = codePage;
        if (!File.Exists(path))
        {
            throw new BadInputException(Directory.Exists(path) ? "this is a folder, and a file is needed" : "there is no such file", path);
        }

        using (var stream = OpenBytes())
        {
            mostBytes = stream.CanSeek ? mostBytes : Math.Min(mostBytes, MostPipedBytes);
            _piped = stream.CanSeek ? null : Drain(stream, mostBytes);
            if ((_piped ?? stream).Length > mostBytes)
            {
                throw new BadInputException($"the file is larger than the limit of {mostBytes / Megabyte} MB", path);
            }
        }

        using var bytes = OpenBytes();
        var start = new byte[256];
        _start = start[..bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];
    }

    public string Path { get; }

    public bool IsZipArchive => _start is [0x50, 0x4B, 0x03, 0x04, ..];

    /// <summary>An .xlsx or .xls file, whatever its name says.</summary>
    public bool IsWorkbook => IsZipArchive || _start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>Whether any text read so far was not UTF-8, and was taken to be Windows-1252.</summary>
    public bool CodePageWasGuessed => _fallback.WasUsed;

    /// <summary>Null when the name or number is not that of an encoding.</summary>
    public static Encoding? FindEncoding(string name)
    {
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, out var number)
                ? Encoding.GetEncoding(number)
                : Encoding.GetEncoding(name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static string UnknownEncoding(string name) =>
        $"unknown encoding {ProblemList.Quote(name)}; use a name such as windows-1250, shift_jis or utf-8";

    public Stream OpenBytes()
    {
        try
        {
            // A logger or a spreadsheet may still have the file open.
            return _piped is null
                ? new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete)
                : new MemoryStream(_piped.GetBuffer(), 0, (int)_piped.Length, writable: false);
        }
        catch (UnauthorizedAccessException)
        {
            throw new BadInputException("you have no permission to read the file", Path);
        }
    }

    public StreamReader OpenText() => new(
        OpenBytes(),
        _codePage ?? UnmarkedUtf16() ?? Encoding.GetEncoding("utf-8", EncoderFallback.ExceptionFallback, _fallback),
        detectEncodingFromByteOrderMarks: _start is not [0xEF, 0xBB, 0xBF, ..] || _codePage is not null,
        BufferBytes);

    private static MemoryStream Drain(Stream pipe, long mostBytes)
    {
        var drained = new MemoryStream();
        var buffer = new byte[BufferBytes];
        for (int count; drained.Length <= mostBytes && (count = pipe.Read(buffer)) > 0;)
        {
            drained.Write(buffer, 0, count);
        }

        return drained;
    }

    // Latin text in UTF-16 has a zero in every other byte.
    private Encoding? UnmarkedUtf16()
    {
        var pairs = _start.Chunk(2).Where(pair => pair.Length == 2).ToList();
        return pairs.Count(pair => pair is [not 0, 0]) > pairs.Count / 2 ? Encoding.Unicode
            : pairs.Count(pair => pair is [0, not 0]) > pairs.Count / 2 ? Encoding.BigEndianUnicode
            : null;
    }
}
