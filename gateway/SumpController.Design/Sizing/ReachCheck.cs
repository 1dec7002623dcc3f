namespace SumpController.Design.Sizing;

/// <summary>How one reach fares with a given set of bores. Heads and times are null when the network has no lengths.</summary>
internal sealed record ReachCheck
{
    public required Bore Bore { get; init; }

    /// <summary>Reached once a day.</summary>
    public required double ScourVelocityMps { get; init; }

    /// <summary>Also true of a reach without pumps, which carries nothing that could settle.</summary>
    public required bool Scours { get; init; }

    public required double CriticalVelocityMps { get; init; }

    /// <summary>At the upstream end, with every reach at its own critical flow.</summary>
    public required double? PressureHeadM { get; init; }

    public required bool HoldsHead { get; init; }

    /// <summary>The reach's volume over its mean daily flow; null without flow.</summary>
    public required double? RetentionH { get; init; }

    public required double? RetentionToOutletH { get; init; }

    public Spare Spare { get; init; }
}

/// <summary>The typical homes that could still join a reach, and the reach whose limit stops the next one.</summary>
internal readonly record struct Spare(int Connections, int? LimitedBy);
