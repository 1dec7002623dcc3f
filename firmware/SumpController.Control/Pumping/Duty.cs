using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Recovery;
using SumpController.Control.Sensing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>Decides which pump starts or stops, and why. The two pumps of a duplex station take turns to lead.</summary>
/// <param name="exerciseDelayMs">Differs between stations, or all the empty homes would exercise together after a blackout.</param>
internal sealed class Duty(Pump[] pumps, Settings settings, Sump sump, Demand demand, Stagger stagger, long exerciseDelayMs)
{
    // Two motors must not draw their inrush together.
    private const long LagAtHighMs = 10_000;

    private int _lead;
    private Pump? _toTest;
    private bool _hasVoltage;

    public bool IsAnyRunning => pumps[0].IsRunning || pumps[pumps.Length - 1].IsRunning;

    private bool IsFreeForTest => !IsAnyRunning && !demand.IsWanted && !stagger.IsRecovering && !demand.IsHeld;

    /// <summary>Asks for a test run at the next step, of the given pump or else the lead.</summary>
    /// <returns>False if it cannot run now.</returns>
    public bool RequestTest(Pump? pump)
    {
        pump ??= pumps[pumps[_lead].IsInService ? _lead : (_lead + 1) % pumps.Length];
        _toTest = IsFreeForTest && CanStart(pump) && pump.IsInService ? pump : null;
        return _toTest is not null;
    }

    public void Update(bool hasVoltage)
    {
        _hasVoltage = hasVoltage;
        foreach (var pump in pumps)
        {
            var reason = pump.IsRunning ? WhyStop(pump) : Reason.None;
            if (reason != Reason.None)
            {
                Stop(pump, reason);
            }
        }

        var lead = _lead;
        for (var turn = 0; turn < pumps.Length; turn++)
        {
            var index = (lead + turn) % pumps.Length;
            var reason = pumps[index].IsRunning ? Reason.None : WhyStart(pumps[index], pumps[(index + 1) % pumps.Length]);
            if (reason != Reason.None && CanStart(pumps[index]))
            {
                pumps[index].Start(reason);
                _lead = reason == Reason.Lag ? _lead : (index + 1) % pumps.Length;
            }
        }

        _toTest = null;
    }

    private static bool IsTest(Reason startedFor) => startedFor is Reason.Exercise or Reason.RunOnce;

    private bool CanStart(Pump pump) =>
        _hasVoltage && !pump.Protection.IsOverloaded && pump.Trips.AllowStart(sump.IsUrgent) && pump.IsRested;

    /// <param name="other">The pump itself in a simplex station.</param>
    private Reason WhyStart(Pump pump, Pump other)
    {
        if (pump.Selector.WantsHandRun)
        {
            return Reason.Hand;
        }

        if (!pump.IsInService)
        {
            return Reason.None;
        }

        if (!demand.IsWanted)
        {
            return !IsFreeForTest ? Reason.None : pump == _toTest ? Reason.RunOnce : IsExerciseDue(pump) ? Reason.Exercise : Reason.None;
        }

        if (stagger.ForbidsStarting || !(sump.IsUrgent || pump.HasStartsLeft))
        {
            return Reason.None;
        }

        if (other.IsRunning)
        {
            // A pump without current is kept on at an urgent level in case it does work, but the sump cannot count on it.
            var mayBeDead = other.Protection.Trouble == Reason.NoStart && demand.Reason != Reason.Recovery;
            return mayBeDead || NeedsHelp(other) ? Reason.Lag : Reason.None;
        }

        return other != pump && other.Trips.Any && !stagger.IsRecovering ? Reason.Failover : demand.Reason;
    }

    private bool IsExerciseDue(Pump pump) =>
        settings.IsOn(Setting.ExerciseAfterH) && pump.HasStoodFor((settings[Setting.ExerciseAfterH] * 3_600_000L) + exerciseDelayMs);

    private bool NeedsHelp(Pump lead) =>
        settings.IsOn(Setting.LagAfterS)
        && sump.IsAboveOn
        && demand.Reason is not (Reason.Recovery or Reason.Dose)
        && lead.HasRunFor(sump.IsHigh && (sump.IsAtLastWarning || !stagger.IsRecovering) ? LagAtHighMs : settings.Ms(Setting.LagAfterS));

    private Reason WhyStop(Pump pump)
    {
        var trouble = pump.Protection.Trouble;
        if (!_hasVoltage)
        {
            return Reason.LowVoltage;
        }

        if (trouble != Reason.None && !(trouble == Reason.NoStart && sump.IsUrgent))
        {
            return trouble;
        }

        var position = pump.Selector.Position;
        if (pump.StartedFor == Reason.Hand)
        {
            return pump.Selector.WantsHandRun && !pump.HasRunFor(settings.Ms(Setting.MaxRunS)) ? Reason.None
                : position == PumpMode.Hand ? Reason.HandTimeout
                : position == PumpMode.Off ? Reason.Off
                : Reason.Auto;
        }

        return !pump.IsInService ? Reason.Off
            : pump.Selector.WantsHandRun ? Reason.Hand
            : pump.HasRunFor(settings.Ms(Setting.MaxRunS)) ? Reason.MaxRun
            : IsTest(pump.StartedFor) ? WhyEndTest(pump)
            : WhyEndDuty(pump);
    }

    // A test also pumps out what has stood in the sump.
    private Reason WhyEndTest(Pump pump) =>
        pump.HasRunFor(settings.Ms(Setting.ExerciseS)) && (!sump.IsAboveOff || pump.HasRunFor(settings.Ms(Setting.TimedRunS)))
            ? Reason.Done
            : Reason.None;

    // A slot has room for one pump, and its end does not wait for the minimum run time.
    private Reason WhyEndDuty(Pump pump)
    {
        if (stagger.ForbidsRunning || (pump.StartedFor == Reason.Lag && stagger.IsRecovering && !stagger.IsOverridden))
        {
            return Reason.SlotEnd;
        }

        return !demand.IsWanted && pump.HasRunFor(settings.Ms(Setting.MinRunS)) ? demand.Reason : Reason.None;
    }

    private void Stop(Pump pump, Reason reason)
    {
        var wasAsked = pump.StartedFor == Reason.Hand || IsTest(pump.StartedFor);
        if (pump.StartedFor == Reason.Hand)
        {
            pump.Selector.EndHandRun();
        }

        // Running dry is the pump's fault only while the level still says that there is water.
        if (reason is Reason.Overload or Reason.Blocked or Reason.NoStart or Reason.MaxRun
            || (reason == Reason.DryRun && sump.IsCalling && !wasAsked))
        {
            pump.Trips.Add(reason);
        }
        else if (reason is Reason.OffLevel or Reason.Timed or Reason.Dose && pump.Protection.Trouble == Reason.None)
        {
            pump.Trips.Clear();
        }

        pump.Stop(reason);
    }
}
