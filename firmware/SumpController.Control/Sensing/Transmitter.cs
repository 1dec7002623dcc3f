using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Sensing;

/// <summary>A 4-20 mA level transmitter: its filtered level, and whether that can be believed.</summary>
internal sealed class Transmitter(Settings settings, Uptime uptime)
{
    // The failure limits of NAMUR NE 43.
    private const int LowestUa = 3600;
    private const int HighestUa = 21_000;

    private const int GoodAgainMs = 10_000;

    // Half a per cent of the span: more than noise, and far less than a run takes out.
    private const int MovementUa = 80;

    private readonly int[] _samples = new int[5];
    private readonly Debouncer _outOfRange = new(uptime);
    private readonly Dwell _stillWhilePumping = new(uptime);
    private int _nextSample;
    private int _restingUa;

    public int LoopUa { get; private set; }

    /// <summary>The last level read while the current was in range.</summary>
    public int LevelMm { get; private set; }

    public bool IsOutOfRange => _outOfRange.IsOn;

    public bool IsFrozen { get; private set; }

    public bool IsUsable => !IsOutOfRange && !IsFrozen;

    public void Update(int loopUa, bool isPumping, bool isDry)
    {
        LoopUa = Median(loopUa);
        var isInRange = LoopUa is >= LowestUa and <= HighestUa;
        _outOfRange.Update(!isInRange, IsOutOfRange ? GoodAgainMs : settings[Setting.DebounceMs]);
        if (isInRange)
        {
            var zeroMm = settings[Setting.LevelAt4MaMm];
            var levelMm = zeroMm + ((LoopUa - 4000) * (settings[Setting.LevelAt20MaMm] - zeroMm) / 16_000);
            LevelMm = levelMm < 0 ? 0 : levelMm;
        }

        if (LoopUa - _restingUa is > MovementUa or < -MovementUa)
        {
            _restingUa = LoopUa;
            _stillWhilePumping.Set(false);
            IsFrozen = false;
        }

        var showsWater = isInRange && LevelMm >= settings[Setting.OnMm];
        IsFrozen |= _stillWhilePumping.Lasts(isPumping && showsWater, settings.Ms(Setting.StuckAfterS)) || (isDry && showsWater);
    }

    /// <summary>Straight lines from the empty sump through the curve's points, and on along the last.</summary>
    public int VolumeL()
    {
        long fromMm = 0;
        long fromL = 0;
        for (var point = 0; ; point++)
        {
            long toMm = settings[SettingRules.VolumeMm(point)];
            long toL = settings[SettingRules.VolumeL(point)];
            if (LevelMm <= toMm || point == SettingRules.VolumePoints - 1 || !settings.IsOn(SettingRules.VolumeMm(point + 1)))
            {
                return (int)(fromL + ((LevelMm - fromMm) * (toL - fromL) / (toMm - fromMm)));
            }

            fromMm = toMm;
            fromL = toL;
        }
    }

    // The median of five drops the spikes that a contactor puts on the loop.
    private int Median(int loopUa)
    {
        _samples[_nextSample] = loopUa;
        _nextSample = (_nextSample + 1) % _samples.Length;
        var median = 0;
        foreach (var candidate in _samples)
        {
            var atLeast = 0;
            foreach (var sample in _samples)
            {
                atLeast += sample >= candidate ? 1 : 0;
            }

            median = atLeast > _samples.Length / 2 && candidate > median ? candidate : median;
            if (candidate != loopUa)
            {
                uptime.StepAgain();
            }
        }

        return median;
    }
}
