using SumpController.Control.Records;
using SumpController.Control.Sensing;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Recovery;

/// <summary>
/// Keeps the station to its slot after power returns. Power returns to all stations together, so the time since then is a
/// clock that they share without a network. The order of duties is: no overflow, then the limit of the main, then speed.
/// </summary>
internal sealed class Stagger(Settings settings, Uptime uptime, Sump sump, RecordQueue records)
{
    private readonly Dwell _high = new(uptime);
    private RecoverySlot? _slot;
    private long _beganMs;

    public bool IsRecovering => _slot is not null;

    public bool IsOverridden { get; private set; }

    /// <summary>The controller keeps resetting, so a wait that is counted from the boot might never end.</summary>
    public bool IsResetting { get; set; }

    public bool ForbidsRunning { get; private set; }

    /// <summary>Also true near the end of the slot, where a run would be too short to be worth a start.</summary>
    public bool ForbidsStarting { get; private set; }

    /// <summary>The slot holds for the whole recovery: a plan that arrives meanwhile is for the next one.</summary>
    /// <param name="sinceMs">The uptime at which power returned.</param>
    public void Begin(RecoverySlot slot, long sinceMs, Reason reason)
    {
        if (settings.IsOn(Setting.Stagger))
        {
            _slot = slot;
            _beganMs = sinceMs;
            records.Add(RecordKind.RecoveryStart, reason);
        }
    }

    public bool SlotOpensWithin(long ms) => _slot is { } slot && slot.CycleMs - IntoSlotMs(slot) <= ms;

    public void Update()
    {
        var ending = IsRecovering ? WhyEnd() : Reason.None;
        if (ending != Reason.None)
        {
            _slot = null;
            records.Add(RecordKind.RecoveryEnd, ending);
        }

        var slotsFailed = _high.Lasts(IsRecovering && sump.MayBeHigh, settings.Ms(Setting.HighPatienceS));
        IsOverridden &= IsRecovering && sump.IsUrgent;
        if (IsRecovering && !IsOverridden && sump.IsUrgent && (sump.IsAtLastWarning || slotsFailed))
        {
            IsOverridden = true;
            records.Add(RecordKind.Override, sump.IsAtEmergency ? Reason.EmergencyLevel : Reason.HighLevel);
        }

        ForbidsRunning = ForbidsStarting = false;
        if (_slot is { } slot && !IsOverridden && slot.LengthMs < slot.CycleMs)
        {
            FollowSlot(slot);
        }
    }

    // A sump that is still waiting after the shortest recovery keeps to its slot, or all those would start together.
    private Reason WhyEnd() =>
        !settings.IsOn(Setting.Stagger) ? Reason.Off
        : !sump.IsCalling && uptime.Reached(_beganMs + settings.Ms(Setting.RecoveryMinS)) ? Reason.OffLevel
        : uptime.Reached(_beganMs + settings.Ms(Setting.RecoveryMaxS)) ? Reason.TimeLimit
        : Reason.None;

    private long IntoSlotMs(RecoverySlot slot) => (uptime.NowMs - _beganMs + slot.CycleMs - slot.StartMs) % slot.CycleMs;

    private void FollowSlot(RecoverySlot slot)
    {
        var openedMs = uptime.NowMs - IntoSlotMs(slot);
        var shortestMs = settings.Ms(Setting.MinRunS) < slot.LengthMs / 2 ? settings.Ms(Setting.MinRunS) : slot.LengthMs / 2;
        ForbidsRunning = uptime.Reached(openedMs + slot.LengthMs);
        ForbidsStarting = uptime.Reached(openedMs + slot.LengthMs - shortestMs);
        uptime.Reached(openedMs + slot.CycleMs);
    }
}
