namespace SumpController.Control.Timing;

/// <summary>Follows an input only once it has stayed changed for a while.</summary>
internal sealed class Debouncer(Clock clock)
{
    private readonly Dwell _differs = new(clock);

    public bool IsOn { get; private set; }

    public bool Update(bool input, long delayMs)
    {
        if (_differs.Lasts(input != IsOn, delayMs))
        {
            IsOn = input;
            _differs.Set(false);
        }

        return IsOn;
    }
}
