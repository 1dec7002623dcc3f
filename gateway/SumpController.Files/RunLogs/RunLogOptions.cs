using System.Text;
using SumpController.Files.Times;

namespace SumpController.Files.RunLogs;

/// <summary>Which pass of the clock a time in the repeated hour of autumn belongs to.</summary>
internal enum RepeatedHour
{
    First,
    Second,
}

/// <summary>What the user knows of a log that the file does not say.</summary>
internal sealed record RunLogOptions
{
    /// <summary>The zone of times without an offset, and of whole days; null for the network's.</summary>
    public string? TimeZoneId { get; init; }

    public WrittenTime? From { get; init; }

    /// <summary>Not included.</summary>
    public WrittenTime? To { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Applies only where the order of the rows does not settle it.</summary>
    public RepeatedHour? RepeatedHour { get; init; }

    public Encoding? CodePage { get; init; }

    /// <summary>Pump ids by their names in the log.</summary>
    public IReadOnlyDictionary<string, string> PumpsByName { get; init; } = new Dictionary<string, string>();

    public bool SkipBadRows { get; init; }
}
