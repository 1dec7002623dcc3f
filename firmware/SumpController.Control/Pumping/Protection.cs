using SumpController.Control.Alarms;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>Watches one motor's overload contact and current.</summary>
internal sealed class Protection(int pump, Settings settings, Uptime uptime, FaultBoard faults)
{
    private const int OverloadMs = 200;
    private const int CurrentMs = 2000;

    private readonly Debouncer _overloaded = new(uptime);
    private readonly Debouncer _welded = new(uptime);
    private readonly Dwell _noCurrent = new(uptime);
    private readonly Dwell _dry = new(uptime);
    private readonly Dwell _blocked = new(uptime);

    public bool IsOverloaded => _overloaded.IsOn;

    /// <summary>The motor draws current with its contactor off.</summary>
    public bool IsWelded => _welded.IsOn;

    /// <summary>Why the running motor must stop, if it must.</summary>
    public Reason Trouble { get; private set; }

    /// <param name="switchedMs">When the contactor last closed or opened.</param>
    public void Update(bool overloaded, int currentMa, bool isRunning, long switchedMs)
    {
        _overloaded.Update(overloaded, OverloadMs);
        Trouble = settings.IsOn(Setting.CurrentSensing) ? JudgeCurrent(currentMa, isRunning, switchedMs) : Reason.None;
        Trouble = isRunning && IsOverloaded ? Reason.Overload : Trouble;
    }

    private Reason JudgeCurrent(int currentMa, bool isRunning, long switchedMs)
    {
        var isSettled = uptime.Reached(switchedMs + settings.Ms(Setting.InrushS));
        var flows = currentMa >= settings[Setting.RunningAboveMa];

        // Only a spell with the contactor off and no current shows that it opens again.
        _welded.Update(isSettled && !isRunning ? flows : IsWelded, CurrentMs);
        faults.Set(Fault.WeldedContactor, IsWelded, pump);

        var isJudged = isSettled && isRunning;
        var blockedMa = settings[Setting.BlockedAboveMa];
        var noStart = _noCurrent.Lasts(isJudged && !flows, CurrentMs);
        var dry = _dry.Lasts(isJudged && flows && currentMa < settings[Setting.DryBelowMa], CurrentMs);
        var blocked = _blocked.Lasts(isJudged && blockedMa != 0 && currentMa > blockedMa, CurrentMs);
        return noStart ? Reason.NoStart : dry ? Reason.DryRun : blocked ? Reason.Blocked : Reason.None;
    }
}
