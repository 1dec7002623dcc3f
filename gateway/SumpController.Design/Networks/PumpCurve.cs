namespace SumpController.Design.Networks;

internal readonly record struct CurvePoint(double FlowLps, double HeadM);

/// <summary>Straight lines between points of rising flow and falling head.</summary>
internal sealed record PumpCurve(string Id, IReadOnlyList<CurvePoint> Points);
