namespace SumpController.Protocol.Reports;

/// <summary>One numbered event from a station's journal. Types, reasons and faults may be ones that this version does not know.</summary>
internal sealed class StationRecord
{
    public long Seq { get; set; } = Wire.Absent;

    public long Boot { get; set; } = Wire.Absent;

    public long UpMs { get; set; } = Wire.Absent;

    /// <summary>Absent when the station had no wall clock yet.</summary>
    public long UtcMs { get; set; } = Wire.Absent;

    /// <summary>One of <see cref="RecordTypes"/>.</summary>
    public string Type { get; set; } = "";

    /// <summary>Never null on a start or a stop.</summary>
    public string? Pump { get; set; }

    /// <summary>Never absent on a stop.</summary>
    public long RunMs { get; set; } = Wire.Absent;

    /// <summary>One of <see cref="Reasons"/>.</summary>
    public string? Reason { get; set; }

    /// <summary>On a stop: the reason for which the run started.</summary>
    public string? StartReason { get; set; }

    /// <summary>One of <see cref="FaultNames"/>, on a fault raised or cleared.</summary>
    public string? Fault { get; set; }

    /// <summary>The command's id, or the configuration's revision.</summary>
    public long Id { get; set; } = Wire.Absent;
}
