using SumpController.Monitoring.Runs;

namespace SumpController.Files.RunLogs;

/// <summary>A pump in a log of state changes. It was observed only while its state was known.</summary>
internal sealed class StateRecords(int pump, Irregularities irregularities) : IPumpRecords
{
    // A grinder pump runs for a minute or two. A second "on" this much later is a new start, and the stop between was lost.
    private const long LongestRepeatMs = 30 * 60_000;
    private const int KindBits = 2;

    // The time and the kind share one number, so that millions of them are small and quick to sort.
    private readonly List<long> _changes = [];
    private readonly RunRecords _runs = new(pump, irregularities);
    private readonly List<Interval> _observed = [];
    private RecordKind _state = RecordKind.Unobserved;
    private long _observedSinceMs;
    private long _startedMs;
    private long _lastSeenMs;

    public void Add(RecordKind kind, Interval span) => _changes.Add((span.StartMs << KindBits) | (long)kind);

    public PumpHistory Conclude(Interval period)
    {
        _changes.Sort();
        for (var next = 0; next < _changes.Count;)
        {
            var (atMs, first) = (_changes[next] >> KindBits, next);
            var (starts, stops) = (0, 0);
            for (; next < _changes.Count && _changes[next] >> KindBits == atMs; next++)
            {
                var kind = (RecordKind)(_changes[next] & ((1 << KindBits) - 1));
                starts += kind == RecordKind.Started ? 1 : 0;
                stops += kind == RecordKind.Stopped ? 1 : 0;
                if (next > first && _changes[next] == _changes[next - 1])
                {
                    irregularities.Add(Irregularity.RepeatedStates, pump, atMs);
                }
            }

            Apply(atMs, starts > 0, stops > 0);
        }

        _changes.Clear();
        _changes.TrimExcess();
        if (_state == RecordKind.Started)
        {
            LoseStop();
        }
        else
        {
            Change(RecordKind.Unobserved, Math.Max(period.EndMs, _lastSeenMs));
        }

        return _runs.Conclude(period) with
        {
            Observed = _observed.Select(span => span.ClippedTo(period)).Where(span => !span.IsEmpty).ToArray(),
        };
    }

    // Rows of one instant may come in any order, so the state before them decides.
    private void Apply(long atMs, bool starts, bool stops)
    {
        if (starts && stops)
        {
            var wasRunning = _state == RecordKind.Started;
            Change(wasRunning ? RecordKind.Stopped : RecordKind.Started, atMs);
            Change(wasRunning ? RecordKind.Started : RecordKind.Stopped, atMs);
            return;
        }

        var state = starts ? RecordKind.Started : stops ? RecordKind.Stopped : RecordKind.Unobserved;
        if (state == RecordKind.Started && _state == state && atMs - _lastSeenMs > LongestRepeatMs)
        {
            LoseStop();
        }
        else if (state == _state && state != RecordKind.Unobserved)
        {
            irregularities.Add(Irregularity.RepeatedStates, pump, atMs);
        }

        Change(state, atMs);
    }

    // It is known to have run for as long as the log kept saying so.
    private void LoseStop()
    {
        irregularities.Add(Irregularity.StartsWithoutStop, pump, _startedMs);
        if (_lastSeenMs == _startedMs)
        {
            _state = RecordKind.Stopped;
        }

        Change(RecordKind.Unobserved, _lastSeenMs);
    }

    private void Change(RecordKind state, long atMs)
    {
        _lastSeenMs = atMs;
        if (state == _state)
        {
            return;
        }

        if (_state == RecordKind.Started)
        {
            _runs.Add(RecordKind.Run, new Interval(_startedMs, atMs));
        }

        if (state == RecordKind.Unobserved)
        {
            _observed.Add(new Interval(_observedSinceMs, atMs));
        }

        _observedSinceMs = _state == RecordKind.Unobserved ? atMs : _observedSinceMs;
        (_state, _startedMs) = (state, atMs);
    }
}
