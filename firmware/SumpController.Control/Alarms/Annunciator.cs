using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Alarms;

/// <summary>The lamp shows any fault. The buzzer is for those that the household must act on, by using less water.</summary>
internal sealed class Annunciator(Settings settings, Uptime uptime, FaultBoard faults)
{
    private const int PressMs = 100;
    private const int LongPressMs = 5000;

    private readonly Dwell _button = new(uptime);
    private bool _wasLongPress;
    private int _causes;
    private long _silentUntilMs;

    public void Silence() => _silentUntilMs = uptime.NowMs + settings.Ms(Setting.SilenceS);

    /// <returns>Whether the button has just been held long enough to reset the trips.</returns>
    public bool ReadButton(bool pressed)
    {
        if (_button.Lasts(pressed, PressMs) && _silentUntilMs <= uptime.NowMs)
        {
            Silence();
        }

        var isLongPress = _button.OnFor(LongPressMs);
        var isNew = isLongPress && !_wasLongPress;
        _wasLongPress = isLongPress;
        return isNew;
    }

    public void Show(Outputs outputs)
    {
        var causes = (faults.IsActive(Fault.HighLevel) ? 1 : 0)
            | (faults.IsActive(Fault.EmergencyLevel) ? 2 : 0)
            | (faults.IsActive(Fault.LockedOut, 0) ? 4 : 0)
            | (faults.IsActive(Fault.LockedOut, 1) ? 8 : 0);

        // Silence covers what was wrong when it was asked for, and nothing that goes wrong later.
        _silentUntilMs = (causes & ~_causes) == 0 ? _silentUntilMs : 0;
        _causes = causes;
        outputs.Lamp = faults.Any || _button.IsOn;
        outputs.Buzzer = causes != 0 && uptime.Reached(_silentUntilMs);
    }
}
