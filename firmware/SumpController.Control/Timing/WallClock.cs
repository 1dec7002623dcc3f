using SumpController.Protocol;

namespace SumpController.Control.Timing;

/// <summary>The gateway's time, taken from its acks. It dates records and expires commands, and never controls a pump.</summary>
internal sealed class WallClock(Uptime uptime)
{
    private const long Year2020Ms = 1_577_836_800_000;
    private const long Year2200Ms = 7_258_118_400_000;
    private const long ToleranceMs = 2000;
    private const int AcksToStepBack = 3;

    private long _utcAtBootMs = Wire.Absent;
    private long _proposedMs;
    private int _acksAgreeing;

    public bool IsSet => _utcAtBootMs != Wire.Absent;

    public long UtcMs => IsSet ? _utcAtBootMs + uptime.NowMs : Wire.Absent;

    /// <summary>
    /// An ack that was held up on its way looks like a clock going back, and would bring an expired command to life. So the
    /// clock goes back only when several acks in a row agree.
    /// </summary>
    public void Learn(long utcMs)
    {
        if (utcMs is < Year2020Ms or > Year2200Ms)
        {
            return;
        }

        var atBootMs = utcMs - uptime.NowMs;
        _acksAgreeing = atBootMs - _proposedMs is > -ToleranceMs and < ToleranceMs ? _acksAgreeing + 1 : 1;
        _proposedMs = atBootMs;
        if (atBootMs > _utcAtBootMs || _acksAgreeing >= AcksToStepBack)
        {
            _utcAtBootMs = atBootMs;
            _acksAgreeing = 0;
        }
    }
}
