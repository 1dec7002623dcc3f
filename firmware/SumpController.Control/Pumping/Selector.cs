using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Timing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Pumping;

/// <summary>One pump's hand-off-auto switch. A switch that is forgotten in hand falls back to auto.</summary>
internal sealed class Selector(int pump, Settings settings, Uptime uptime, RecordQueue records)
{
    // Longer than a rotary switch rests on the positions that it passes.
    private const int SettleMs = 300;

    private PumpMode _seen;
    private long _seenMs = -1;
    private long _handEndsMs;

    public PumpMode Position { get; private set; }

    public bool WantsHandRun => Position == PumpMode.Hand && !uptime.Reached(_handEndsMs);

    /// <returns>Whether the switch has just been moved.</returns>
    public bool Update(PumpMode input)
    {
        var isBoot = _seenMs < 0;
        if (isBoot || input != _seen)
        {
            _seen = input;
            _seenMs = uptime.NowMs;
        }

        if (_seen == Position || !(isBoot || uptime.Reached(_seenMs + SettleMs)))
        {
            return false;
        }

        // Hand that is found at boot was left so, and would start the pump together with all the others after a blackout.
        _handEndsMs = isBoot ? 0 : uptime.NowMs + settings.Ms(Setting.HandTimeoutS);
        Position = _seen;
        records.Add(RecordKind.Mode, Position == PumpMode.Hand ? Reason.Hand : Position == PumpMode.Off ? Reason.Off : Reason.Auto, pump);
        return true;
    }

    public void EndHandRun() => _handEndsMs = 0;
}
