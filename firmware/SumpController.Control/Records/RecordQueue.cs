using SumpController.Control.Timing;
using SumpController.Protocol;

namespace SumpController.Control.Records;

/// <summary>Records on their way to the flash. The control step adds to it without allocating and without waiting.</summary>
internal sealed class RecordQueue
{
    public const int Capacity = 48;

    private readonly Entry[] _entries = new Entry[Capacity];
    private readonly Uptime _uptime;
    private readonly WallClock _wallClock;
    private int _first;
    private int _runningPumps;

    public RecordQueue(Uptime uptime, WallClock wallClock)
    {
        _uptime = uptime;
        _wallClock = wallClock;
        for (var i = 0; i < Capacity; i++)
        {
            _entries[i] = new Entry();
        }
    }

    public int Count { get; private set; }

    public Entry this[int index] => _entries[(_first + index) % Capacity];

    public void Add(RecordKind kind, Reason reason, int pump = Entry.WholeStation, int detail = 0, long value = Wire.Absent)
    {
        if (Count == Capacity)
        {
            // The two oldest become one gap, which makes room and shows that something is missing.
            Remove(1);
            Fill(this[0], RecordKind.Gap, Reason.Flash, Entry.WholeStation, 0, Wire.Absent);
        }

        _runningPumps |= kind == RecordKind.Start ? 1 << pump : 0;
        _runningPumps &= kind == RecordKind.Stop ? ~(1 << pump) : ~0;
        var entry = this[Count++];
        Fill(entry, kind, reason, pump, detail, value);
        entry.UpMs = _uptime.NowMs;
        entry.UtcMs = _wallClock.UtcMs;
        entry.RunningPumps = _runningPumps;
        _uptime.StepAgain();
    }

    public void Remove(int count)
    {
        _first = (_first + count) % Capacity;
        Count -= count;
    }

    private static void Fill(Entry entry, RecordKind kind, Reason reason, int pump, int detail, long value)
    {
        entry.Kind = kind;
        entry.Reason = reason;
        entry.Pump = pump;
        entry.Detail = detail;
        entry.Value = value;
    }
}
