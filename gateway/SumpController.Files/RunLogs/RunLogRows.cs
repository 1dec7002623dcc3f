using System.Collections.Frozen;
using SumpController.Files.Tables;
using SumpController.Files.Text;
using SumpController.Files.Times;
using SumpController.Monitoring.Runs;

namespace SumpController.Files.RunLogs;

/// <summary>What a row says, in any of the three shapes. For an instant, the stop is the start.</summary>
internal readonly record struct RowReading(RecordKind Kind, Moment Start, Moment Stop)
{
    public Interval OnTheClock => new(Start.FirstMs, Stop.FirstMs);
}

/// <summary>Reads the times and states of a run log's rows, and refuses those that make no sense.</summary>
internal sealed class RunLogRows(Table table, RunLogColumns columns, LocalClock clock, DateOrder? dateOrder)
{
    private static readonly FrozenDictionary<string, RecordKind>.AlternateLookup<ReadOnlySpan<char>> States =
        new (string Words, RecordKind Kind)[]
        {
            ("on 1 true running run started yes", RecordKind.Started),
            ("off 0 false stopped stop idle no", RecordKind.Stopped),
            ("unavailable unknown null nan bad ", RecordKind.Unobserved),
        }
        .SelectMany(state => state.Words.Split(' ').Select(word => KeyValuePair.Create(word, state.Kind)))
        .ToFrozenDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly TableTimes _times = new(
        table,
        columns.Shape == RunLogShape.Intervals ? [columns.Time, columns.Detail] : [columns.Time],
        dateOrder,
        "give --date-order dmy or --date-order mdy");

    private readonly int _lastColumn = Math.Max(columns.Pump.Index, Math.Max(columns.Time.Index, columns.Detail.Index));
    private int _wholeTimeLength;

    /// <summary>False once the row has been refused.</summary>
    public bool TryRead(out RowReading reading)
    {
        reading = default;
        var lacksStart = columns.Shape == RunLogShape.Intervals && table[columns.Time].IsEmpty && !table[columns.Detail].IsEmpty;
        if (!TryPlace(lacksStart ? columns.Detail : columns.Time, out var time))
        {
            return false;
        }

        if (columns.Shape == RunLogShape.StateChanges)
        {
            var state = State();
            reading = new RowReading(state ?? default, time, time);
            return state is not null;
        }

        if (lacksStart || table[columns.Detail].IsEmpty)
        {
            reading = new RowReading(lacksStart ? RecordKind.Stopped : RecordKind.Started, time, time);
            return true;
        }

        var stop = columns.Shape == RunLogShape.Intervals ? WrittenStop(time) : StopAfterDuration(time);
        reading = new RowReading(RecordKind.Run, time, stop ?? default);
        return stop is not null;
    }

    /// <summary>For a row of no pump of ours, which only shows that the logger was at work.</summary>
    public long? TimeIfReadable() =>
        _times.TryRead(columns.Time, out var time) && clock.TryPlace(time, out var moment) ? moment.FirstMs : null;

    private Moment? WrittenStop(Moment start)
    {
        if (!TryPlace(columns.Detail, out var stop))
        {
            return null;
        }

        if (stop.SecondMs >= start.FirstMs)
        {
            return stop;
        }

        table.Refuse(
            $"the stop {ProblemList.Quote(table[columns.Detail])} is before the start {ProblemList.Quote(table[columns.Time])}",
            table.Line);
        return null;
    }

    private Moment? StopAfterDuration(Moment start) =>
        table.Number(columns.Detail) is { } seconds && (long)Math.Round(seconds * 1000) is var ms
        ? new Moment(start.FirstMs + ms, start.SecondMs + ms)
        : null;

    private RecordKind? State()
    {
        var cell = table[columns.Detail];
        if (table[columns.Quality].StartsWith("bad", StringComparison.OrdinalIgnoreCase))
        {
            return RecordKind.Unobserved;
        }

        if (States.TryGetValue(cell, out var state))
        {
            return state;
        }

        if (NumberText.Parse(cell) is { Unit: "" } number
            && (number.WithPoint is 0 or 1 ? number.WithPoint : number.WithComma) is (0 or 1) and var bit)
        {
            return bit == 1 ? RecordKind.Started : RecordKind.Stopped;
        }

        if (char.IsLetter(cell[0]) && States.TryGetValue(Spelling.Key(cell), out state))
        {
            return state;
        }

        table.Refuse(
            $"the state {ProblemList.Quote(cell)} is none of on/off, 1/0, true/false, running/stopped, unavailable and unknown",
            table.Line);
        return null;
    }

    private bool TryPlace(Column column, out Moment moment)
    {
        moment = default;
        if (IsTorn(column))
        {
            table.Refuse($"{column.Heading} {ProblemList.Quote(table[column])} is cut short", table.Line);
            return false;
        }

        var isRead = _times.TryRead(column, out var time);
        if (isRead && clock.TryPlace(time, out moment))
        {
            return true;
        }

        table.Refuse(
            isRead
                ? $"{column.Heading} {ProblemList.Quote(table[column])} does not exist in {clock.TimeZoneId}, whose clocks skipped it; "
                    + "if the log keeps another zone's time, give --timezone"
                : _times.ProblemWith(column),
            table.Line);
        return false;
    }

    // A time that lost its seconds or its offset in a crash would still read as a time.
    private bool IsTorn(Column column)
    {
        _wholeTimeLength = table.RowIsDamaged ? _wholeTimeLength : table[column].Length;
        return table.RowIsDamaged && column.Index == _lastColumn && table[column].Length < _wholeTimeLength;
    }
}
