namespace SumpController.Monitoring.Estimates;

/// <summary>A measured value with its 95 % interval.</summary>
internal readonly record struct Estimate(double Value, double Low, double High)
{
    public Estimate Times(double factor) => new(Value * factor, Low * factor, High * factor);
}
