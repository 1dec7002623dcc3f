namespace SumpController.Design.Networks;

internal enum UnitSystem
{
    Si,
    Us,
}

internal sealed record NetworkSettings
{
    public string Id { get; init; } = "default";

    /// <summary>An IANA name.</summary>
    public string TimeZoneId { get; init; } = "UTC";

    /// <summary>For what people read. JSON is always SI.</summary>
    public UnitSystem Units { get; init; } = UnitSystem.Si;

    /// <summary>The share of the peak hour that a reach may spend above its limit.</summary>
    public double Exceedance { get; init; } = 0.05;

    public double ReturnPeriodYears { get; init; } = 1;

    /// <summary>Pins the peak hour, which is otherwise measured.</summary>
    public int? PeakHour { get; init; }

    public double? OutletElevationM { get; init; }

    public double MinVelocityMps { get; init; } = 0.6;

    public double MaxHeadM { get; init; } = 56;

    /// <summary>Proposed bores stay this far below <see cref="MaxHeadM"/>, as far as scouring allows.</summary>
    public double HeadMarginM { get; init; }

    /// <summary>The user's own commercial bores; empty for the built-in set.</summary>
    public IReadOnlyList<double> DiametersMm { get; init; } = [];
}
