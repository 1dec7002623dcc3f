using SumpController.Protocol.Reports;

namespace SumpController.Control.Records;

/// <summary><see cref="RecordTypes"/> as numbers. Journals hold them, so new ones go at the end.</summary>
internal enum RecordKind
{
    None,
    Start,
    Stop,
    Boot,
    RecoveryStart,
    RecoveryEnd,
    Override,
    Fault,
    FaultCleared,
    Gap,
    Mode,
    Command,
    Config,
}
