namespace SumpController.Control.Timing;

/// <summary>
/// Milliseconds that only go forward. Every wait is asked through <see cref="Reached"/>, so the controller always knows when
/// its next step is due, and a simulation can skip the time in between.
/// </summary>
internal abstract class Clock
{
    public long NowMs { get; protected set; }

    public abstract bool Reached(long atMs);
}
