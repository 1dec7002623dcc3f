namespace SumpController.Control.Timing;

/// <summary>A clock that goes only while a pump runs.</summary>
internal sealed class PumpedTime(Uptime uptime) : Clock
{
    private long _lastUpMs;

    public bool IsPumping { get; private set; }

    /// <param name="wasPumping">Since the step before.</param>
    public void Advance(bool wasPumping)
    {
        IsPumping = wasPumping;
        NowMs += wasPumping ? uptime.NowMs - _lastUpMs : 0;
        _lastUpMs = uptime.NowMs;
    }

    public override bool Reached(long atMs) => NowMs >= atMs || (IsPumping && uptime.Reached(uptime.NowMs + atMs - NowMs));
}
