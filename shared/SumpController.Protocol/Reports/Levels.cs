namespace SumpController.Protocol.Reports;

/// <summary>The marks in a sump, from the bottom up.</summary>
internal static class Levels
{
    /// <summary>Below the off level.</summary>
    public const string Low = "low";

    public const string Off = "off";
    public const string On = "on";
    public const string High = "high";
    public const string Emergency = "emergency";
}
