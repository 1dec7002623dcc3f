namespace SumpController.Protocol.Reports;

/// <summary>What a station sends on every event and every minute. Optional numbers are <see cref="Wire.Absent"/> when not sent.</summary>
internal sealed class Report
{
    /// <summary>Names the journal. A new one means a replaced controller or a wiped flash.</summary>
    public string Log { get; set; } = "";

    public long Boot { get; set; }

    public long UpMs { get; set; }

    /// <summary>The lowest seq that the station can still send.</summary>
    public long Oldest { get; set; } = Wire.Absent;

    /// <summary>The highest seq so far. The history is complete up to <see cref="UpMs"/> once that record has arrived.</summary>
    public long Newest { get; set; } = Wire.Absent;

    public string[] Running { get; set; } = [];

    public StationRecord[] Records { get; set; } = [];

    /// <summary>Null from a station that tells no more than which pumps run.</summary>
    public StationState? State { get; set; }
}
