using SumpController.Protocol.Reports;

namespace SumpController.Control.Records;

/// <summary><see cref="Reasons"/> as numbers. Journals hold them, so new ones go at the end.</summary>
internal enum Reason
{
    None,
    OnLevel,
    OffLevel,
    HighLevel,
    EmergencyLevel,
    Timed,
    Dose,
    Lag,
    Failover,
    Hand,
    HandTimeout,
    Off,
    Auto,
    Exercise,
    RunOnce,
    Done,
    Recovery,
    SlotEnd,
    Override,
    RepeatedResets,
    TimeLimit,
    MaxRun,
    Hold,
    Release,
    Silence,
    Reset,
    Overload,
    DryRun,
    Blocked,
    NoStart,
    LowVoltage,
    PowerLoss,
    PowerOn,
    Flash,
}
