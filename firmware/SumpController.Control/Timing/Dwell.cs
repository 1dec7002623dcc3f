namespace SumpController.Control.Timing;

/// <summary>How long a condition has held, or not held, without a break.</summary>
internal sealed class Dwell(Clock clock)
{
    private long _sinceMs;

    public bool IsOn { get; private set; }

    /// <returns>Whether it changed.</returns>
    public bool Set(bool isOn)
    {
        if (isOn == IsOn)
        {
            return false;
        }

        IsOn = isOn;
        _sinceMs = clock.NowMs;
        return true;
    }

    public bool OnFor(long ms) => IsOn && clock.Reached(_sinceMs + ms);

    public bool OffFor(long ms) => !IsOn && clock.Reached(_sinceMs + ms);

    /// <summary>Sets the condition, and tells whether it has now held for so long.</summary>
    public bool Lasts(bool isOn, long ms)
    {
        Set(isOn);
        return OnFor(ms);
    }
}
