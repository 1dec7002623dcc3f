namespace SumpController.Design.Limits;

/// <summary>The limits of one reach, for all the pumps that it serves. A load exactly at a limit is not above it.</summary>
internal sealed record ReachLimits
{
    public required int Pumps { get; init; }

    public required int CountLimit { get; init; }

    /// <summary>The share of the peak hour in which more pumps run than the count limit.</summary>
    public required double CountExceedance { get; init; }

    /// <summary>Exceeded once in the return period.</summary>
    public required int CriticalCount { get; init; }

    /// <summary>To be compared with the sum of <see cref="NetworkLimits.FlowClassesOf"/> over the running pumps.</summary>
    public required int FlowLimitClasses { get; init; }

    public required int CriticalFlowClasses { get; init; }

    public required double FlowLimitLps { get; init; }

    public required double CriticalFlowLps { get; init; }

    public required double MeanFlowLps { get; init; }

    public required double MedianFlowLps { get; init; }
}
