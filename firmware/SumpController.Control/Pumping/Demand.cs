using SumpController.Control.Records;
using SumpController.Control.Recovery;
using SumpController.Control.Sensing;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>Whether the station should be pumping in auto: the sump's call, less what recovery, a hold or dosing puts off.</summary>
internal sealed class Demand(Settings settings, Uptime uptime, PumpedTime pumped, Sump sump, Stagger stagger)
{
    private readonly DoseTimer _doses = new(settings, uptime, pumped);

    public long HoldEndsMs { get; set; }

    public bool IsHeld => !uptime.Reached(HoldEndsMs);

    public bool IsWanted { get; private set; }

    /// <summary>Why pumping is wanted, or why it is not.</summary>
    public Reason Reason { get; private set; }

    public void Update()
    {
        // Resets that come faster than the off period would otherwise never let a dose begin.
        var isDosing = settings.IsOn(Setting.Dosing) && !sump.IsUrgent && !stagger.IsResetting;
        _doses.Update(isDosing && sump.IsCalling);
        var obstacle =
            !sump.IsCalling ? (sump.IsTimed ? Reason.Timed : Reason.OffLevel)
            : stagger.ForbidsRunning ? Reason.SlotEnd
            : !sump.IsUrgent && IsHeld ? Reason.Hold
            : isDosing && !_doses.IsDue ? Reason.Dose
            : Reason.None;
        IsWanted = obstacle == Reason.None;
        Reason =
            !IsWanted ? obstacle
            : stagger.IsOverridden ? Reason.Override
            : stagger.IsRecovering ? Reason.Recovery
            : sump.IsHigh ? Reason.HighLevel
            : isDosing ? Reason.Dose
            : sump.IsTimed ? Reason.Timed
            : Reason.OnLevel;
    }
}
