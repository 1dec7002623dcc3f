using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>Timed dosing. It begins with its off period, so neither a reset nor a bobbing float gives an extra dose.</summary>
internal sealed class DoseTimer(Settings settings, Uptime uptime, PumpedTime pumped)
{
    private readonly Dwell _resting = new(uptime);

    // In pumped time, so that a dose which a slot or a trip cuts short is made up.
    private readonly Dwell _dosing = new(pumped);

    public bool IsDue => _dosing.IsOn;

    public void Update(bool hasWater)
    {
        if (!hasWater || _dosing.OnFor(settings.Ms(Setting.DoseOnS)))
        {
            _dosing.Set(false);
        }

        if (_resting.Lasts(hasWater && !IsDue, settings.Ms(Setting.DoseOffS)))
        {
            _dosing.Set(true);
            _resting.Set(false);
        }
    }
}
