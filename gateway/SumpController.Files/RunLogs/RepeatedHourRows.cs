using SumpController.Monitoring.Runs;

namespace SumpController.Files.RunLogs;

/// <summary>A row with its two readings, one for each pass of the clock. They are the same outside the repeated hour.</summary>
internal readonly record struct LogRow(int Pump, RecordKind Kind, Interval First, Interval Second, long Line);

/// <summary>
/// Holds back rows that start in the repeated hour of autumn. In a log that is otherwise in time order, as a whole or pump by
/// pump, the one place where the time steps back is where the clocks did.
/// </summary>
internal sealed class RepeatedHourRows(int pumps)
{
    private const long SameNightMs = 86_400_000;

    private readonly List<(LogRow Row, Interval OnTheClock)> _held = [];
    private readonly Trend[] _startsOfPumps = new Trend[pumps];
    private Trend _starts;
    private Trend _stops;

    /// <summary>Learns the log's order from a row whose time is sure.</summary>
    public void Follow(int pump, Interval span)
    {
        _starts.Add(span.StartMs);
        _stops.Add(span.EndMs);
        _startsOfPumps[pump].Add(span.StartMs);
    }

    /// <param name="onTheClock">Its times, each taken as in the first pass.</param>
    public void Hold(LogRow row, Interval onTheClock) => _held.Add((row, onTheClock));

    /// <summary>Every row held, with its reading; null where nothing settles it.</summary>
    public IEnumerable<(LogRow Row, Interval? Span)> Settle()
    {
        foreach (var night in Nights())
        {
            var passes = Passes(night, _starts, span => span.StartMs) ?? Passes(night, _stops, span => span.EndMs) ?? [];
            foreach (var rows in night.GroupBy(held => held.Row.Pump))
            {
                var ofPump = passes.Count > 0 ? passes : Passes([.. rows], _startsOfPumps[rows.Key], span => span.StartMs) ?? [];
                foreach (var (row, _) in rows)
                {
                    yield return (row, row.First == row.Second ? row.First : ofPump.TryGetValue(row.Line, out var span) ? span : null);
                }
            }
        }
    }

    private static Dictionary<long, Interval>? Passes(
        List<(LogRow Row, Interval OnTheClock)> night, Trend trend, Func<Interval, long> timeOf)
    {
        var rows = trend.Falls ? [.. night.AsEnumerable().Reverse()] : night;
        var stepsBack = Enumerable.Range(1, rows.Count - 1)
            .Where(index => timeOf(rows[index].OnTheClock) < timeOf(rows[index - 1].OnTheClock));
        return trend is not { Rises: true, Falls: true } && stepsBack.ToList() is [var change]
            ? rows.Index()
                .ToDictionary(held => held.Item.Row.Line, held => held.Index < change ? held.Item.Row.First : held.Item.Row.Second)
            : null;
    }

    private IEnumerable<List<(LogRow Row, Interval OnTheClock)>> Nights()
    {
        var nightMs = 0L;
        return _held.OrderBy(held => held.OnTheClock.StartMs)
            .GroupBy(held => nightMs = held.OnTheClock.StartMs - nightMs < SameNightMs ? nightMs : held.OnTheClock.StartMs)
            .Select(night => night.OrderBy(held => held.Row.Line).ToList());
    }

    private struct Trend
    {
        private long _lastMs;

        public bool Rises { get; private set; }

        public bool Falls { get; private set; }

        public void Add(long ms)
        {
            Rises |= _lastMs != 0 && ms > _lastMs;
            Falls |= ms < _lastMs;
            _lastMs = ms;
        }
    }
}
