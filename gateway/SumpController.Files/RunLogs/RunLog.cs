using SumpController.Monitoring.Runs;

namespace SumpController.Files.RunLogs;

internal enum RunLogShape
{
    Intervals,
    Durations,
    StateChanges,
}

/// <param name="Rows">Rows of data, used or not.</param>
/// <param name="Irregularities">How often each was met; every kind is listed.</param>
internal sealed record RunLog(RunHistory History, RunLogShape Shape, long Rows, IReadOnlyDictionary<Irregularity, long> Irregularities);
