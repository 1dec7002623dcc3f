namespace SumpController.Protocol;

/// <summary>What holds for every message.</summary>
internal static class Wire
{
    /// <summary>An optional number that was not sent. Numbers on the wire are never negative.</summary>
    public const long Absent = -1;

    /// <summary>2^53 - 1, the last integer that every JSON reader keeps exactly.</summary>
    public const long MaxNumber = 9_007_199_254_740_991;

    /// <summary>For a command's id or a revision, which a station stores in six bytes. Unix milliseconds fit.</summary>
    public const long MaxSerial = 0xFFFF_FFFF_FFFE;

    public const int MaxDepth = 32;
    public const int MaxRecordsPerReport = 5000;

    /// <summary>For every other list, such as the running pumps.</summary>
    public const int MaxListLength = 256;

    /// <summary>In bytes. The longest text in real use is a certificate.</summary>
    public const int MaxTextLength = 8192;

    public const int MaxIdLength = 256;
}
