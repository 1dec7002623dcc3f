namespace SumpController.Design.Hydraulics;

internal enum PumpDuty
{
    OnCurve,

    /// <summary>It has no curve, and is taken to give its capacity.</summary>
    AtCapacity,

    /// <summary>Its shut-off head is too low to open its check valve.</summary>
    Stalled,

    /// <summary>It runs out past the last point of its curve, so its flow is extrapolated.</summary>
    BeyondCurve,
}

/// <param name="Pump">Its index in the network.</param>
/// <param name="HeadM">What the pump adds to the level in its sump. A stalled pump holds its shut-off head.</param>
internal readonly record struct DutyPoint(int Pump, double FlowLps, double HeadM, PumpDuty Duty);

/// <param name="GradeM">The hydraulic grade line at the upstream end, above the datum.</param>
/// <param name="PressureHeadM">The same, above the pipe.</param>
internal readonly record struct ReachState(double FlowLps, double VelocityMps, double GradeM, double PressureHeadM)
{
    /// <summary>The main would draw air or siphon here. A centimetre is within the model's accuracy.</summary>
    public bool HasNegativePressure => PressureHeadM < -0.01;
}

/// <param name="Pumps">The running pumps, in the order in which they were named.</param>
/// <param name="Reaches">Every reach, in network order.</param>
internal sealed record SteadyState(IReadOnlyList<DutyPoint> Pumps, IReadOnlyList<ReachState> Reaches);
