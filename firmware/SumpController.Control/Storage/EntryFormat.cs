using SumpController.Control.Records;

namespace SumpController.Control.Storage;

/// <summary>The 40 bytes of a journal entry. Each stands alone, so damage to one costs no other.</summary>
internal static class EntryFormat
{
    public const int Length = 40;

    private const int Version = 1;

    public static void Write(Entry entry, int seed, byte[] bytes, int at)
    {
        bytes[at] = Version;
        bytes[at + 1] = (byte)entry.Kind;
        bytes[at + 2] = (byte)entry.Pump;
        bytes[at + 3] = (byte)entry.Reason;
        bytes[at + 4] = (byte)entry.Detail;
        bytes[at + 5] = (byte)entry.RunningPumps;
        Bytes.Put(bytes, at + 6, 4, entry.Log);
        Bytes.Put(bytes, at + 10, 4, entry.Seq);
        Bytes.Put(bytes, at + 14, 4, entry.Boot);
        Bytes.Put(bytes, at + 18, 6, entry.UpMs);
        Bytes.Put(bytes, at + 24, 6, entry.UtcMs);
        Bytes.Put(bytes, at + 30, 6, entry.Value);
        Bytes.Seal(seed, bytes, at, Length);
    }

    /// <summary>Null for an entry that is cut short or damaged.</summary>
    public static Entry? Read(int seed, byte[] bytes, int at) =>
        at + Length > bytes.Length || bytes[at] != Version || !Bytes.IsSealed(seed, bytes, at, Length)
            ? null
            : new Entry
            {
                Kind = (RecordKind)bytes[at + 1],
                Pump = bytes[at + 2],
                Reason = (Reason)bytes[at + 3],
                Detail = bytes[at + 4],
                RunningPumps = bytes[at + 5],
                Log = (int)Bytes.Get(bytes, at + 6, 4),
                Seq = Bytes.Get(bytes, at + 10, 4),
                Boot = Bytes.Get(bytes, at + 14, 4),
                UpMs = Bytes.Get(bytes, at + 18, 6),
                UtcMs = Bytes.GetOptional(bytes, at + 24),
                Value = Bytes.GetOptional(bytes, at + 30),
            };
}
