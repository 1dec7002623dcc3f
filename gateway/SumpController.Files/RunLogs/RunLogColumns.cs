using SumpController.Design;
using SumpController.Files.Tables;

namespace SumpController.Files.RunLogs;

/// <summary>The columns of a run log, and the shape that they make it.</summary>
/// <param name="Time">When a run starts, or a state changes.</param>
/// <param name="Detail">The stop, the duration or the state.</param>
/// <param name="Quality">A historian's verdict on each value; often absent.</param>
internal sealed record RunLogColumns(RunLogShape Shape, Column Pump, Column Time, Column Detail, Column Quality)
{
    private const double LongestRunS = 366 * 86_400;

    private static readonly Field Name = new(
        "pump", "pump_id", "entity_id", "entity", "tag", "tag_name", "pump_name")
    { IsRequired = true };
    private static readonly Field Start = new("start", "start_time", "started", "started_at", "begin");
    private static readonly Field Stop = new("stop", "stop_time", "stopped", "stopped_at", "end", "end_time");
    private static readonly Field State = new("state", "value", "status");
    private static readonly Field Changed = new("last_changed", "timestamp", "date_time", "time", "last_updated");
    private static readonly Field ValueQuality = new("quality");

    private static readonly Field Duration = new(Quantity.Seconds, "duration", "run", "runtime")
    {
        Bounds = new(seconds => seconds is >= 0 and <= LongestRunS, "from 0 to a year"),
    };

    public static IReadOnlyList<Field> Fields { get; } = [Name, Start, Stop, Duration, State, Changed, ValueQuality];

    public static RunLogColumns Of(Table table, ProblemList problems, Action<string> warn)
    {
        (RunLogShape Shape, Field Time, Field Detail)[] shapes =
            [(RunLogShape.Intervals, Start, Stop), (RunLogShape.Durations, Start, Duration), (RunLogShape.StateChanges, Changed, State)];
        var header = table.Header;
        foreach (var (shape, time, detail) in shapes.Where(shape => header[shape.Time].IsPresent && header[shape.Detail].IsPresent))
        {
            header.Check([Name, time, detail], problems, warn);
            problems.ThrowIfAny();
            return new RunLogColumns(shape, header[Name], header[time], header[detail], header[ValueQuality]);
        }

        header.Check([Duration], problems, warn);
        problems.ThrowIfAny();
        var missing = header[Start].IsPresent ? "the column 'stop' or 'duration_s' is missing"
            : header[Stop].IsPresent || header[Duration].IsPresent ? "the column 'start' is missing"
            : header[State].IsPresent ? "the column 'last_changed' or 'timestamp' is missing"
            : header[Changed].IsPresent ? "the column 'state' or 'value' is missing"
            : "this is not a run log";
        throw new BadInputException(
            $"{missing}: the header is {header.Quoted}, and a run log has the columns pump,start,stop or pump,start,duration_s "
            + "or entity_id,state,last_changed or tag,timestamp,value",
            table.Path,
            header.Line);
    }
}
