namespace SumpController.Monitoring.Alarms;

internal sealed record AlarmSettings
{
    /// <summary>How long a station may be silent before it has an alarm of its own.</summary>
    public int OfflineMinutes { get; init; } = 10;

    /// <summary>How long a reach may go without reaching its scouring velocity.</summary>
    public int NoScourDays { get; init; } = 7;

    /// <summary>So many stations with one symptom have one cause: a tenth of the network, at least 3 and at most 20.</summary>
    public static int CommonCauseCount(int stations) => Math.Clamp(stations / 10, 3, 20);
}
