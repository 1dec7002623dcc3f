using SumpController.Control.Alarms;
using SumpController.Control.Link;
using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Storage;
using SumpController.Control.Timing;

namespace SumpController.Control;

/// <summary>
/// A station's controller from one boot to the next. Ten times a second its host calls <see cref="Step"/>, applies the outputs,
/// and only then calls <see cref="Service"/>, so that a start or a stop never waits for its own record.
/// </summary>
internal sealed class Controller
{
    // A recloser gives up to four short outages in a row, and those must still be staggered.
    private const int MostUnsettledBoots = 6;

    // Longer than a handshake takes.
    private const long QuietBeforeSlotMs = 30_000;

    private readonly Uptime _uptime = new();
    private readonly Recorder _recorder;
    private readonly WallClock _wallClock;
    private readonly int _entropy;

    /// <param name="entropy">A random number, which names a new log and jitters the reconnects.</param>
    public Controller(Configuration configuration, IFlash flash, int entropy)
    {
        _entropy = entropy;
        _wallClock = new WallClock(_uptime);
        var records = new RecordQueue(_uptime, _wallClock);
        var faults = new FaultBoard(records);
        Control = new PumpControl(configuration, _uptime, records, faults);
        _recorder = new Recorder(flash, configuration.Identity, entropy & 0x3FFF_FFFF, _uptime, records, faults);
        records.Add(RecordKind.Boot, Reason.PowerOn);
        _recorder.Service(isPumping: false, hasSettled: false);
        faults.Set(Fault.Config, configuration.FileProblem is not null);

        // A slot is counted from the boot, so a controller that keeps resetting, or cannot count its resets, might never reach it.
        Control.Stagger.IsResetting = _recorder.UnsettledBoots > MostUnsettledBoots;
        if (Control.Stagger.IsResetting || _recorder.Journal is null)
        {
            records.Add(RecordKind.Override, Control.Stagger.IsResetting ? Reason.RepeatedResets : Reason.Flash);
        }
        else
        {
            Control.Stagger.Begin(configuration.Slot, 0, Reason.PowerOn);
        }
    }

    public PumpControl Control { get; }

    public Uplink? Uplink { get; private set; }

    public Journal? Journal => _recorder.Journal;

    /// <summary>While the inputs and the link stay as they are, the steps of the next so many milliseconds can be left out.</summary>
    public long IdleMs => _uptime.NextStepMs - _uptime.NowMs;

    /// <summary>Whether a call that holds up every thread, such as a DNS look-up or a TLS handshake, may begin now.</summary>
    public bool MayBlock =>
        !Control.Duty.IsAnyRunning && !(Control.Sump.IsCalling && Control.Stagger.SlotOpensWithin(QuietBeforeSlotMs));

    /// <summary>Without a link the station works alone.</summary>
    public void Attach(ILink? link) => Uplink = link is null ? null : new Uplink(link, Control, _recorder, _wallClock, _entropy);

    /// <param name="tickMs">A counter that started from 0 when power came on.</param>
    public Outputs Step(long tickMs, Inputs inputs)
    {
        _uptime.Advance(tickMs);
        Control.Step(inputs);
        return Control.Outputs;
    }

    /// <summary>The flash and the link, which are slow and may fail.</summary>
    public void Service()
    {
        var isPumping = Control.Duty.IsAnyRunning;
        var hasSettled = !Control.Sump.IsCalling && _uptime.Reached(Control.Configuration.Slot.CycleMs);
        Control.Stagger.IsResetting &= !hasSettled;
        Control.Faults.Set(Fault.RepeatedResets, Control.Stagger.IsResetting);
        _recorder.Service(isPumping, hasSettled);
        Uplink?.Service(isPumping, MayBlock);
    }
}
