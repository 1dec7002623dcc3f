namespace SumpController.Gateway;

/// <summary>A rate with an allowance for bursts.</summary>
internal readonly record struct Rate(double PerSecond, int Burst);

/// <summary>How much of a <see cref="Rate"/>'s burst is used up. It runs on the gateway's clock, and starts full.</summary>
internal struct TokenBucket
{
    private double _spent;
    private long _atMs;

    public readonly double SpentAt(Rate rate, long steadyMs) => Math.Max(0, _spent - ((steadyMs - _atMs) * rate.PerSecond / 1000));

    public readonly bool IsEmpty(Rate rate, long steadyMs) => SpentAt(rate, steadyMs) + 1 > rate.Burst;

    public bool TryTake(Rate rate, long steadyMs)
    {
        if (IsEmpty(rate, steadyMs))
        {
            return false;
        }

        (_spent, _atMs) = (SpentAt(rate, steadyMs) + 1, steadyMs);
        return true;
    }
}
