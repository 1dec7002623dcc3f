using SumpController.Control.Records;

namespace SumpController.Control.Storage;

/// <summary>
/// A ring of files in which each seq has its fixed place. A write that a power cut tore is simply written over, and when the
/// ring is full the oldest file goes.
/// </summary>
internal sealed class Journal
{
    public const int Segments = 32;

    /// <summary>4,000 bytes: one erase block.</summary>
    public const int EntriesPerSegment = 100;

    // A boot must be quick, so a file is known by its first few entries.
    private const int EntriesToIdentify = 3;

    private readonly IFlash _flash;
    private readonly int _seed;

    /// <param name="freshLog">The log's id if the flash holds none.</param>
    public Journal(IFlash flash, int seed, int freshLog)
    {
        _flash = flash;
        _seed = seed;
        Entry? newest = null;
        for (var segment = 0; segment < Segments; segment++)
        {
            if (Identify(segment) is { } entry
                && (newest is null || entry.Log > newest.Log || (entry.Log == newest.Log && entry.Seq > newest.Seq)))
            {
                newest = entry;
            }
        }

        Log = newest is null ? freshLog : newest.Log;
        if (newest is not null)
        {
            // A damaged entry of full length may have been sent before it decayed, so its seq is never used again.
            var bytes = flash.Read(NameOf(SegmentOf(newest.Seq)), 0, EntriesPerSegment * EntryFormat.Length);
            Newest = newest.Seq - PlaceOf(newest.Seq) - 1 + (bytes.Length / EntryFormat.Length);
        }
    }

    public int Log { get; private set; }

    /// <summary>0 while the journal is empty.</summary>
    public long Newest { get; private set; }

    /// <summary>The file that the next entry would empty already counts as gone.</summary>
    public long Oldest => (Newest / EntriesPerSegment) - (Segments - 1) is var first and > 0 ? (first * EntriesPerSegment) + 1 : 1;

    /// <summary>How many entries one write can take.</summary>
    public int RoomInSegment => EntriesPerSegment - PlaceOf(Newest + 1);

    /// <summary>The higher id wins at the next boot, so the old files need no erasing.</summary>
    public void StartNextLog()
    {
        Log++;
        Newest = 0;
    }

    /// <summary>Numbers the entries, at most <see cref="RoomInSegment"/>, and writes them.</summary>
    public void Append(Entry[] entries)
    {
        var bytes = new byte[entries.Length * EntryFormat.Length];
        for (var i = 0; i < entries.Length; i++)
        {
            entries[i].Log = Log;
            entries[i].Seq = Newest + 1 + i;
            EntryFormat.Write(entries[i], _seed, bytes, i * EntryFormat.Length);
        }

        _flash.Write(NameOf(SegmentOf(Newest + 1)), PlaceOf(Newest + 1) * EntryFormat.Length, bytes);
        Newest += entries.Length;
    }

    /// <summary>Up to <paramref name="most"/> entries from one file. One that is damaged comes back as a gap with its seq.</summary>
    public Entry[] Read(long firstSeq, int most)
    {
        var count = EntriesPerSegment - PlaceOf(firstSeq) < most ? EntriesPerSegment - PlaceOf(firstSeq) : most;
        var entries = new Entry[Newest - firstSeq < count ? (int)(Newest - firstSeq + 1) : count];
        if (entries.Length > 0)
        {
            var offset = PlaceOf(firstSeq) * EntryFormat.Length;
            var bytes = _flash.Read(NameOf(SegmentOf(firstSeq)), offset, entries.Length * EntryFormat.Length);
            for (var i = 0; i < entries.Length; i++)
            {
                var entry = EntryFormat.Read(_seed, bytes, i * EntryFormat.Length);
                entries[i] = entry is not null && entry.Log == Log && entry.Seq == firstSeq + i
                    ? entry
                    : new Entry { Log = Log, Seq = firstSeq + i, Kind = RecordKind.Gap, Reason = Reason.Flash };
            }
        }

        return entries;
    }

    private static int SegmentOf(long seq) => (int)((seq - 1) / EntriesPerSegment % Segments);

    private static int PlaceOf(long seq) => (int)((seq - 1) % EntriesPerSegment);

    private static string NameOf(int segment) => "journal." + segment;

    private Entry? Identify(int segment)
    {
        var bytes = _flash.Read(NameOf(segment), 0, EntriesToIdentify * EntryFormat.Length);
        for (var place = 0; place < EntriesToIdentify; place++)
        {
            if (EntryFormat.Read(_seed, bytes, place * EntryFormat.Length) is { Seq: > 0 } entry
                && SegmentOf(entry.Seq) == segment
                && PlaceOf(entry.Seq) == place)
            {
                return entry;
            }
        }

        return null;
    }
}
