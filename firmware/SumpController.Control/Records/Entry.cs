using SumpController.Protocol;
using SumpController.Protocol.Reports;

namespace SumpController.Control.Records;

/// <summary>One record as the journal keeps it.</summary>
internal sealed class Entry
{
    /// <summary>In place of a pump's index.</summary>
    public const int WholeStation = 2;

    public int Log { get; set; }

    public long Seq { get; set; }

    public long Boot { get; set; }

    public long UpMs { get; set; }

    public long UtcMs { get; set; } = Wire.Absent;

    public RecordKind Kind { get; set; }

    public int Pump { get; set; } = WholeStation;

    public Reason Reason { get; set; }

    /// <summary>A stop's start reason, or the fault that was raised or cleared.</summary>
    public int Detail { get; set; }

    /// <summary>A stop's run time, a command's id or a configuration's revision.</summary>
    public long Value { get; set; } = Wire.Absent;

    /// <summary>A bit for each pump that runs after this entry, so that the last entry tells which runs a power cut ended.</summary>
    public int RunningPumps { get; set; }

    public StationRecord ToRecord(string[] pumpIds)
    {
        var isStop = Kind == RecordKind.Stop;

        // The journal may hold runs of a second pump that has since been taken out of the station file.
        var isOrphan = Pump != WholeStation && Pump >= pumpIds.Length;
        return new StationRecord
        {
            Seq = Seq,
            Boot = Boot,
            UpMs = UpMs,
            UtcMs = UtcMs,
            Type = isOrphan ? RecordTypes.Gap : Words.Of(Kind) ?? RecordTypes.Gap,
            Pump = Pump < pumpIds.Length ? pumpIds[Pump] : null,
            Reason = Words.Of(Reason),
            RunMs = isStop ? Value : Wire.Absent,
            StartReason = isStop ? Words.Of((Reason)Detail) : null,
            Fault = isStop ? null : Words.Of((Fault)Detail),
            Id = isStop ? Wire.Absent : Value,
        };
    }
}
