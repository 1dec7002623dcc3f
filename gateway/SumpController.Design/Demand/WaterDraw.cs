namespace SumpController.Design.Demand;

/// <summary>One use of water in a home, at a steady rate. The start is in Unix milliseconds.</summary>
internal readonly record struct WaterDraw(long StartMs, double DurationS, double VolumeL);

/// <summary>A home's draws in order of their start. They may overlap.</summary>
internal sealed record HomeWaterUse(string HomeId, IReadOnlyList<WaterDraw> Draws);
