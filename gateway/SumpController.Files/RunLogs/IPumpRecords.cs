using SumpController.Monitoring.Runs;

namespace SumpController.Files.RunLogs;

/// <summary>What one row says. All but a whole run are instants.</summary>
internal enum RecordKind
{
    Started,
    Stopped,
    Unobserved,
    Run,
}

/// <summary>Collects one pump's records in any order, and makes its history of them.</summary>
internal interface IPumpRecords
{
    void Add(RecordKind kind, Interval span);

    /// <param name="period">What the log covers.</param>
    PumpHistory Conclude(Interval period);
}
