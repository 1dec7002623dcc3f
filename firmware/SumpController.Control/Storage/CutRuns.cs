using SumpController.Control.Records;
using SumpController.Protocol;

namespace SumpController.Control.Storage;

/// <summary>Closes the runs that a power cut left without a stop.</summary>
internal static class CutRuns
{
    /// <summary>How often a running station notes that it is alive. A cut run's length is wrong by at most half of this.</summary>
    public const int CheckpointMs = 30_000;

    // Far more than are recorded during one run, and few enough for a quick boot.
    private const int LongestSearch = 100;

    /// <summary>The newest entry that can be read, if there is one near the end.</summary>
    public static Entry? LastEntry(Journal journal)
    {
        for (var seq = journal.Newest; IsNearEnd(journal, seq); seq--)
        {
            if (journal.Read(seq, 1)[0] is { Boot: > 0 } entry)
            {
                return entry;
            }
        }

        return null;
    }

    /// <summary>Each stop is one write that also clears its pump's bit, so another cut cannot close a run twice.</summary>
    public static void Close(Journal journal, Entry last, BootState state)
    {
        var aliveMs = state.Boot == last.Boot && state.AliveUpMs > last.UpMs ? state.AliveUpMs : last.UpMs;
        var endMs = last.Reason == Reason.PowerLoss ? last.UpMs : aliveMs + (CheckpointMs / 2);
        var open = last.RunningPumps;
        for (var seq = last.Seq; open != 0 && IsNearEnd(journal, seq); seq--)
        {
            var start = journal.Read(seq, 1)[0];
            if (start.Kind == RecordKind.Start && start.Boot == last.Boot && (open & (1 << start.Pump)) != 0)
            {
                open &= ~(1 << start.Pump);
                var stop = new Entry
                {
                    Boot = start.Boot,
                    UpMs = endMs,
                    UtcMs = last.UtcMs == Wire.Absent ? Wire.Absent : last.UtcMs + endMs - last.UpMs,
                    Kind = RecordKind.Stop,
                    Pump = start.Pump,
                    Reason = Reason.PowerLoss,
                    Detail = (int)start.Reason,
                    Value = endMs - start.UpMs,
                    RunningPumps = open,
                };
                journal.Append([stop]);
            }
        }
    }

    private static bool IsNearEnd(Journal journal, long seq) => seq >= journal.Oldest && seq > journal.Newest - LongestSearch;
}
