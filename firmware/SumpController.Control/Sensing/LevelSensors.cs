using SumpController.Control.Alarms;
using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Sensing;

/// <summary>
/// The floats and the transmitter as one set of marks, a bit for each <see cref="Mark"/>. A transmitter stands in for the off
/// and on floats, so it is checked against the floats above it in the same way.
/// </summary>
internal sealed class LevelSensors
{
    private const int OffAndOn = (1 << Mark.Off) | (1 << Mark.On);
    private const int HighAndEmergency = (1 << Mark.High) | (1 << Mark.Emergency);

    private readonly Debouncer[] _floats = new Debouncer[Mark.Count];
    private readonly Debouncer[] _thresholds = new Debouncer[Mark.Count];
    private readonly Settings _settings;
    private readonly FaultBoard _faults;
    private readonly PumpedTime _pumped;
    private readonly Ladder _ladder;
    private readonly int _fittedFloats;

    public LevelSensors(Settings settings, Uptime uptime, PumpedTime pumped, FaultBoard faults)
    {
        _settings = settings;
        _faults = faults;
        _pumped = pumped;
        _ladder = new Ladder(settings, uptime, pumped);
        Transmitter = settings.IsOn(Setting.Transmitter) ? new Transmitter(settings, uptime) : null;
        _fittedFloats = Transmitter is null
            ? (1 << settings[Setting.Floats]) - 1
            : ((1 << settings[Setting.BackupFloats]) - 1) << Mark.High;
        for (var mark = 0; mark < Mark.Count; mark++)
        {
            _floats[mark] = new Debouncer(uptime);
            _thresholds[mark] = new Debouncer(uptime);
        }
    }

    public Transmitter? Transmitter { get; }

    /// <summary>The floats that are up, trusted or not.</summary>
    public int FloatsUp { get; private set; }

    /// <summary>The marks that a trusted sensor watches.</summary>
    public int Watched { get; private set; }

    /// <summary>The marks that a trusted sensor shows under water.</summary>
    public int Reached { get; private set; }

    /// <summary>The marks whose switch is stuck up, where the water may be without showing.</summary>
    public int Hidden => _ladder.Stuck & _ladder.Up;

    /// <summary>
    /// No switch can be counted on to start the pump: none is left, or the highest is stuck up and the rest are unproven.
    /// </summary>
    public bool IsBlind
    {
        get
        {
            var starters = _ladder.Trusted & ~(1 << Mark.Off);
            return starters == 0 || (Hidden > starters && (starters & _ladder.Proven) == 0);
        }
    }

    /// <summary>The highest float is an alarm float and is up. A transmitter that says otherwise may be the one that is wrong.</summary>
    public bool IsTopFloatUp => (FloatsUp & _ladder.Trusted & HighAndEmergency & ~(_fittedFloats >> 1)) != 0;

    /// <summary>The off switch says so, and has shown that it can move.</summary>
    public bool IsSurelyEmpty => (_ladder.Proven & Watched & ~Reached & (1 << Mark.Off)) != 0;

    public void Update(Inputs inputs, bool isDry)
    {
        var delayMs = _settings[Setting.DebounceMs];
        FloatsUp = 0;
        for (var mark = 0; mark < Mark.Count; mark++)
        {
            var isUp = inputs.FloatClosed[mark] != _settings.IsOn(Setting.OffFloatNc + mark);
            FloatsUp |= _floats[mark].Update(isUp && (_fittedFloats & Mark.Bit(mark)) != 0, delayMs) ? Mark.Bit(mark) : 0;
        }

        var measured = 0;
        var passed = 0;
        if (Transmitter is not null)
        {
            Transmitter.Update(inputs.LoopUa, _pumped.IsPumping, isDry);
            measured = Transmitter.IsUsable ? OffAndOn | HighAndEmergency : 0;
            for (var mark = 0; mark < Mark.Count; mark++)
            {
                passed |= _thresholds[mark].Update(Transmitter.LevelMm >= _settings[Setting.OffMm + mark], delayMs) ? Mark.Bit(mark) : 0;
            }
        }

        _ladder.Update(_fittedFloats | (measured & OffAndOn), FloatsUp | (passed & OffAndOn), isDry);
        var measuredAlarms = (_ladder.Stuck & OffAndOn) == 0 ? measured & HighAndEmergency : 0;
        Watched = _ladder.Trusted | measuredAlarms;
        Reached = (_ladder.Trusted & _ladder.Up) | (measuredAlarms & passed);
        ShowFaults();
    }

    private void ShowFaults()
    {
        _faults.Set(Fault.FloatOrder, _ladder.IsOutOfOrder);
        for (var mark = 0; mark < Mark.Count; mark++)
        {
            _faults.Set(Fault.OffFloatStuck + mark, (_ladder.Stuck & _fittedFloats & Mark.Bit(mark)) != 0);
        }

        if (Transmitter is not null)
        {
            _faults.Set(Fault.TransmitterRange, Transmitter.IsOutOfRange);
            _faults.Set(Fault.TransmitterStuck, Transmitter.IsFrozen || (_ladder.Stuck & OffAndOn) != 0);
        }
    }
}
