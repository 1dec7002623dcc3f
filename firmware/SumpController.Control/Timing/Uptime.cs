namespace SumpController.Control.Timing;

/// <summary>Time since power came on, from a tick counter that may wrap.</summary>
internal sealed class Uptime : Clock
{
    public const int StepMs = 100;

    private const long LongestSleepMs = 6 * 3_600_000;
    private const long TickMask = 0xFFFF_FFFF;

    private long _lastTickMs;

    /// <summary>While the inputs stay as they are, no step before this does anything.</summary>
    public long NextStepMs { get; private set; }

    /// <summary>Only the low 32 bits count: they run on smoothly whether the counter wraps at 49 days or at 497.</summary>
    public void Advance(long tickMs)
    {
        var elapsedMs = (tickMs - _lastTickMs) & TickMask;
        _lastTickMs = tickMs;

        // More than half the range is a counter that stepped back.
        NowMs += elapsedMs <= TickMask / 2 ? elapsedMs : 0;
        NextStepMs = NowMs + LongestSleepMs;
    }

    public override bool Reached(long atMs)
    {
        if (NowMs >= atMs)
        {
            return true;
        }

        NextStepMs = atMs < NextStepMs ? atMs : NextStepMs;
        return false;
    }

    /// <summary>Something changed that the next step must see.</summary>
    public void StepAgain() => NextStepMs = NowMs;
}
