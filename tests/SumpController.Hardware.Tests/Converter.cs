namespace SumpController.Hardware.Tests;

/// <summary>The ESP32's 12-bit converter at its widest range, as a straight line.</summary>
internal static class Converter
{
    private const double OffsetV = 0.142;
    private const double VoltsPerCount = 0.000806;

    public static int Counts(double volts, double gain) => Math.Clamp((int)Math.Round((volts - OffsetV) * gain / VoltsPerCount), 0, 4095);
}
