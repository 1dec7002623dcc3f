using SumpController.Control.Alarms;
using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>One pump: whether it runs and why, and what would keep it from starting.</summary>
internal sealed class Pump(int index, Settings settings, Uptime uptime, RecordQueue records, FaultBoard faults)
{
    private const long HourMs = 3_600_000;

    // The pump may have been running just before a reset, but a sump that filled in a blackout cannot wait a long rest.
    private const long RestAtBootMs = 3000;

    // As many as the setting allows in an hour.
    private readonly long[] _recentStartsMs = new long[60];
    private long _starts;
    private long _switchedMs;

    public Selector Selector { get; } = new(index, settings, uptime, records);

    public Protection Protection { get; } = new(index, settings, uptime, faults);

    public Trips Trips { get; } = new(index, settings, uptime, faults);

    /// <summary>Why the present run began; none while the pump stands.</summary>
    public Reason StartedFor { get; private set; }

    public bool IsRunning => StartedFor != Reason.None;

    public bool IsInService => Selector.Position != PumpMode.Off && settings.IsOn(Setting.Pump1InService + index);

    public bool IsRested => uptime.Reached(_starts == 0 ? RestAtBootMs : _switchedMs + settings.Ms(Setting.MinOffS));

    public bool HasStartsLeft
    {
        get
        {
            var allowed = settings[Setting.MaxStartsPerHour];
            return _starts < allowed || uptime.Reached(_recentStartsMs[(int)((_starts - allowed) % _recentStartsMs.Length)] + HourMs);
        }
    }

    public bool HasRunFor(long ms) => IsRunning && uptime.Reached(_switchedMs + ms);

    public bool HasStoodFor(long ms) => !IsRunning && uptime.Reached(_switchedMs + ms);

    public void Sense(Inputs inputs)
    {
        // Someone who moves the switch is at the panel, so it also serves as the reset.
        if (Selector.Update(inputs.Mode[index]))
        {
            Trips.Clear();
        }

        Protection.Update(inputs.Overloaded[index], inputs.CurrentMa[index], IsRunning, _switchedMs);
    }

    public void Start(Reason reason)
    {
        StartedFor = reason;
        _switchedMs = uptime.NowMs;
        _recentStartsMs[(int)(_starts++ % _recentStartsMs.Length)] = _switchedMs;
        records.Add(RecordKind.Start, reason, index);
    }

    public void Stop(Reason reason)
    {
        records.Add(RecordKind.Stop, reason, index, (int)StartedFor, uptime.NowMs - _switchedMs);
        StartedFor = Reason.None;
        _switchedMs = uptime.NowMs;
    }
}
