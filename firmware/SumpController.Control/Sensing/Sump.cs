using SumpController.Control.Alarms;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Sensing;

/// <summary>What the sump needs, from the sensors that can still be trusted. The clock stands in for those that cannot.</summary>
internal sealed class Sump(Settings settings, Uptime uptime, PumpedTime pumped, LevelSensors sensors, FaultBoard faults)
{
    private const int OffBit = 1 << Mark.Off;
    private const int EmergencyBit = 1 << Mark.Emergency;
    private const int HighOrAbove = (1 << Mark.High) | EmergencyBit;
    private const int OnOrAbove = (1 << Mark.On) | HighOrAbove;

    private readonly Dwell _triggered = new(pumped);
    private readonly Dwell _mayBeHigh = new(pumped);
    private readonly Dwell _calling = new(uptime);
    private readonly Dwell _high = new(uptime);

    /// <summary>From the on level until the sump is down.</summary>
    public bool IsCalling => _calling.IsOn;

    /// <summary>The call began, or is to end, by the clock.</summary>
    public bool IsTimed { get; private set; }

    public bool IsAboveOff => (sensors.Reached & OffBit) != 0;

    public bool IsAboveOn => (sensors.Reached & OnOrAbove) != 0;

    public bool IsHigh => _high.IsOn;

    public bool IsAtEmergency => (sensors.Reached & EmergencyBit) != 0;

    /// <summary>The level is high, or a broken or missing sensor could be hiding that it is.</summary>
    public bool MayBeHigh => _mayBeHigh.IsOn;

    /// <summary>From <see cref="MayBeHigh"/> until a run's worth below it. Holds, dosing and the limit on starts all yield.</summary>
    public bool IsUrgent { get; private set; }

    /// <summary>No sensor is left to give another warning before the sump overflows.</summary>
    public bool IsAtLastWarning { get; private set; }

    public void Update(bool isDry)
    {
        FollowCall(isDry);
        _high.Set((sensors.Reached & HighOrAbove) != 0);
        var seesHigh = (sensors.Watched & HighOrAbove) != 0;
        _mayBeHigh.Set(
            IsHigh
            || (IsAboveOn && (sensors.Hidden & HighOrAbove) != 0)
            || (!seesHigh && _calling.OnFor(settings.Ms(Setting.HighPatienceS))));
        IsUrgent = IsCalling && (MayBeHigh || (IsUrgent && !_mayBeHigh.OffFor(settings.Ms(Setting.TimedRunS))));

        IsAtLastWarning = IsAtEmergency || sensors.IsTopFloatUp || (MayBeHigh && (sensors.Watched & EmergencyBit) == 0);
        faults.Set(Fault.HighLevel, _high.OnFor(settings.Ms(Setting.AlarmDelayS)));
        faults.Set(Fault.EmergencyLevel, IsAtEmergency);
    }

    private void FollowCall(bool isDry)
    {
        var seesOff = (sensors.Watched & OffBit) != 0;
        var isBlind = sensors.IsBlind;
        var isBlindRunDue = isBlind && !sensors.IsSurelyEmpty && _calling.OffFor(settings.Ms(Setting.BlindOffS));
        _triggered.Set(IsAboveOn || isBlindRunDue);
        if (_triggered.IsOn)
        {
            IsTimed = isBlindRunDue;
            _calling.Set(true);
        }
        else if (IsCalling)
        {
            // A blind run goes its full time even if the off switch is down, since that switch may be the one that is stuck.
            var endsByClock = !seesOff || (isBlind && !IsAboveOff && !sensors.IsSurelyEmpty);
            IsTimed = endsByClock;
            _calling.Set(!isDry && (endsByClock ? !_triggered.OffFor(settings.Ms(Setting.TimedRunS)) : IsAboveOff));
        }

        // The blind rest is timed from here, and a blind run's trigger must drop at once.
        if (isBlind && (isBlindRunDue || _calling.OffFor(settings.Ms(Setting.BlindOffS))))
        {
            uptime.StepAgain();
        }
    }
}
