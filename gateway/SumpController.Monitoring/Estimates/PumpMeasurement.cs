namespace SumpController.Monitoring.Estimates;

internal sealed record PumpMeasurement
{
    /// <summary>Null when the pump was never observed in the peak hour.</summary>
    public required Estimate? P { get; init; }

    /// <summary>The samples behind <see cref="P"/>: days on which it was observed in the peak hour.</summary>
    public required int Days { get; init; }

    /// <summary>Every run, set aside or not.</summary>
    public required long Runs { get; init; }

    public required double RunS { get; init; }

    /// <summary>Observed time in all hours, less what was set aside.</summary>
    public required double ObservedS { get; init; }

    public required double PeakObservedS { get; init; }

    /// <summary>The part of the totals that is left out of p: recovery, hand and test runs, and runs of unknown time.</summary>
    public required long SetAsideRuns { get; init; }

    public required double SetAsideRunS { get; init; }

    /// <summary>The share of each clock hour that it ran; null for an hour in which it was not observed.</summary>
    public required IReadOnlyList<double?> Profile { get; init; }
}
