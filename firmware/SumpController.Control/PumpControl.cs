using SumpController.Control.Alarms;
using SumpController.Control.Panel;
using SumpController.Control.Pumping;
using SumpController.Control.Records;
using SumpController.Control.Recovery;
using SumpController.Control.Sensing;
using SumpController.Control.Storage;
using SumpController.Control.Timing;

namespace SumpController.Control;

/// <summary>The control step: sense, decide, show. It allocates nothing, and knows nothing of the flash or the network.</summary>
internal sealed class PumpControl
{
    private const long VoltageLostMs = 500;
    private const long VoltageBackMs = 10_000;

    // After a brownout this long, the neighbours' sumps are waiting too.
    private const long BrownoutMs = 60_000;

    private readonly PumpedTime _pumped;
    private readonly Debouncer _lowVoltage;
    private readonly Dwell _brownout;

    public PumpControl(Configuration configuration, Uptime uptime, RecordQueue records, FaultBoard faults)
    {
        var settings = configuration.Settings;
        Configuration = configuration;
        Uptime = uptime;
        Records = records;
        _pumped = new PumpedTime(uptime);
        _lowVoltage = new Debouncer(uptime);
        _brownout = new Dwell(uptime);
        Faults = faults;
        Sensors = new LevelSensors(settings, uptime, _pumped, faults);
        Sump = new Sump(settings, uptime, _pumped, Sensors, faults);
        Stagger = new Stagger(settings, uptime, Sump, records);
        Demand = new Demand(settings, uptime, _pumped, Sump, Stagger);
        Annunciator = new Annunciator(settings, uptime, faults);
        Pumps = new Pump[configuration.File.Pumps.Length];
        for (var index = 0; index < Pumps.Length; index++)
        {
            Pumps[index] = new Pump(index, settings, uptime, records, faults);
        }

        Duty = new Duty(Pumps, settings, Sump, Demand, Stagger, configuration.Identity % 3_600_000);
    }

    public Configuration Configuration { get; }

    public Uptime Uptime { get; }

    public RecordQueue Records { get; }

    public FaultBoard Faults { get; }

    public LevelSensors Sensors { get; }

    public Sump Sump { get; }

    public Stagger Stagger { get; }

    public Demand Demand { get; }

    public Annunciator Annunciator { get; }

    public Pump[] Pumps { get; }

    public Duty Duty { get; }

    public Outputs Outputs { get; } = new();

    public void Step(Inputs inputs)
    {
        _pumped.Advance(Duty.IsAnyRunning);
        Sense(inputs);
        Stagger.Update();
        Demand.Update();
        Duty.Update(hasVoltage: !_lowVoltage.IsOn);
        for (var index = 0; index < Pumps.Length; index++)
        {
            Pumps[index].Trips.ShowFaults(Pumps[index].Protection.IsOverloaded);
            Outputs.Contactor[index] = Pumps[index].IsRunning;
        }

        Annunciator.Show(Outputs);
    }

    private void Sense(Inputs inputs)
    {
        var isReset = Annunciator.ReadButton(inputs.SilencePressed);
        var isDry = false;
        foreach (var pump in Pumps)
        {
            pump.Sense(inputs);
            isDry |= pump.Protection.Trouble == Reason.DryRun;
            if (isReset)
            {
                pump.Trips.Clear();
            }
        }

        var wasHigh = Sump.IsHigh;
        Sensors.Update(inputs, isDry);
        Sump.Update(isDry);
        for (var index = 0; Sump.IsHigh && !wasHigh && index < Pumps.Length; index++)
        {
            Pumps[index].Trips.LevelBecameHigh();
        }

        var isLow = _lowVoltage.Update(inputs.LowVoltage, _lowVoltage.IsOn ? VoltageBackMs : VoltageLostMs);
        if (!isLow && _brownout.OnFor(BrownoutMs))
        {
            Stagger.Begin(Configuration.Slot, Uptime.NowMs - VoltageBackMs, Reason.LowVoltage);
        }

        _brownout.Set(isLow);
        Faults.Set(Fault.LowVoltage, isLow);
    }
}
