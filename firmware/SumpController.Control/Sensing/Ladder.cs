using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Sensing;

/// <summary>
/// Works out which level switches to trust, as a bit for each <see cref="Mark"/>. A switch that is up above one that is down
/// may be stuck up, or the lower may be stuck down. The station pumps, which cannot flood anything, and whichever then moves
/// is the one that works. A stuck switch is trusted again as soon as it moves.
/// </summary>
internal sealed class Ladder(Settings settings, Uptime uptime, PumpedTime pumped)
{
    private const int OffBit = 1 << Mark.Off;

    private readonly Dwell _outOfOrder = new(pumped);
    private readonly Dwell _drawingDown = new(uptime);
    private int _fitted;

    public int Up { get; private set; }

    public int Stuck { get; private set; }

    public int Trusted => _fitted & ~Stuck;

    /// <summary>The switches that have been seen to move since the boot, and since one was last blamed for want of proof.</summary>
    public int Proven { get; private set; }

    public bool IsOutOfOrder => _outOfOrder.IsOn;

    private long UsualPatienceMs => settings.Ms(Setting.StuckAfterS);

    private long FromBrimMs => settings.Ms(Setting.MaxRunS) * 3 / 4 is var ms && ms > UsualPatienceMs ? ms : UsualPatienceMs;

    /// <param name="isDry">The pump's current shows that the sump is empty.</param>
    public void Update(int fitted, int up, bool isDry)
    {
        up &= fitted;
        var moved = (up ^ Up) & fitted & _fitted;
        var fell = moved & ~up & ~Stuck;
        _fitted = fitted;
        Up = up;
        Stuck &= fitted & ~moved;
        Proven |= moved;
        for (var bit = OffBit; bit <= fell; bit <<= 1)
        {
            if ((fell & bit) != 0)
            {
                JudgeByFall(bit, moved);
            }
        }

        JudgeByPumping(isDry);
    }

    private static int Above(int bit) => ~((bit << 1) - 1);

    private static bool AreSeveral(int bits) => (bits & (bits - 1)) != 0;

    private void JudgeByFall(int bit, int moved)
    {
        var downBelow = Trusted & ~Up & (bit - 1) & ~moved;
        if (downBelow != 0)
        {
            // Any switch that was blamed for disagreeing with these was right.
            Stuck = (Stuck & ~(Up & Above(downBelow & -downBelow))) | downBelow;
        }
        else if (pumped.IsPumping)
        {
            // Without pumping, a switch that falls below one that is up has more likely lost its wire.
            Stuck |= Trusted & Up & Above(bit);
        }
    }

    private void JudgeByPumping(bool isDry)
    {
        var suspects = UpAboveDown();
        if (_outOfOrder.Lasts(suspects != 0, PatienceMs(suspects)) || (isDry && suspects != 0))
        {
            // Two switches outvote the ones beneath them, unless the pump has run dry.
            Stuck |= AreSeveral(suspects) && !isDry ? Trusted & ~Up & ((suspects & -suspects) - 1) : suspects;
            Proven = isDry ? Proven : 0;
            _outOfOrder.Set(false);
            uptime.StepAgain();
        }

        // An off switch that is stuck up breaks no order. It shows only in a run that never ends. With no switch left above it,
        // that run may have begun at the brim.
        var onlyOffIsUp = (Trusted & Up) == OffBit;
        var longestRunMs = Trusted == OffBit ? FromBrimMs : UsualPatienceMs;
        if (_drawingDown.Lasts(onlyOffIsUp && pumped.IsPumping, longestRunMs) || (isDry && onlyOffIsUp))
        {
            Stuck |= OffBit;
        }
    }

    // Blaming the highest switch on the word of one other sensor could flood the house, so it gets time to empty a full sump.
    private long PatienceMs(int suspects)
    {
        var down = Trusted & ~Up;
        return suspects <= down || (AreSeveral(down) && !settings.IsOn(Setting.Transmitter)) ? UsualPatienceMs : FromBrimMs;
    }

    private int UpAboveDown()
    {
        var down = Trusted & ~Up;
        return down == 0 ? 0 : Trusted & Up & Above(down & -down);
    }
}
