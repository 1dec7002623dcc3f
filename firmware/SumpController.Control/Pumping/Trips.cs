using SumpController.Control.Alarms;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>One pump's trips since its last good run: a rest after each, and a lock-out when the retries are used up.</summary>
internal sealed class Trips(int pump, Settings settings, Uptime uptime, FaultBoard faults)
{
    private Reason _cause;
    private int _count;
    private long _atMs;
    private bool _hasLastTry;

    public bool Any => _count > 0;

    private bool IsLockedOut => _count > settings[Setting.TripRetries];

    public void Add(Reason cause)
    {
        _cause = cause;
        _count += IsLockedOut ? 0 : 1;
        _atMs = uptime.NowMs;
        _hasLastTry = false;
    }

    public void Clear()
    {
        _cause = Reason.None;
        _count = 0;
    }

    /// <summary>A pump that ran dry has something to pump once the level has risen to high.</summary>
    public void LevelBecameHigh() => _hasLastTry = _cause == Reason.DryRun;

    /// <summary>
    /// A long run, or no current, may be no more than a storm or a dead transducer, and trying costs the motor nothing. So these
    /// two never keep the pump from a high level. An overload or a blockage does. Running dry may have been a float's doing, and
    /// a station without a high float never sees the level become high, so that is tried again at long intervals.
    /// </summary>
    public bool AllowStart(bool isUrgent) =>
        !Any
        || (isUrgent && _cause is Reason.MaxRun or Reason.NoStart)
        || (isUrgent && _cause == Reason.DryRun && uptime.Reached(_atMs + settings.Ms(Setting.BlindOffS)))
        || ((!IsLockedOut || _hasLastTry) && uptime.Reached(_atMs + settings.Ms(Setting.RetryAfterS)));

    public void ShowFaults(bool isOverloaded)
    {
        faults.Set(Fault.Overload, isOverloaded || _cause == Reason.Overload, pump);
        faults.Set(Fault.DryRun, _cause == Reason.DryRun, pump);
        faults.Set(Fault.Blocked, _cause == Reason.Blocked, pump);
        faults.Set(Fault.NoStart, _cause == Reason.NoStart, pump);
        faults.Set(Fault.LongRun, _cause == Reason.MaxRun, pump);
        faults.Set(Fault.LockedOut, IsLockedOut, pump);
    }
}
