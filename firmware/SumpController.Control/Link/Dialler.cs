using SumpController.Control.Timing;

namespace SumpController.Control.Link;

/// <summary>Keeps the link up. Waits double after each failure and are jittered, so that stations do not all return at once.</summary>
internal sealed class Dialler
{
    private const long FirstWaitMs = 20_000;
    private const long LongestWaitMs = 300_000;
    private const long AttemptMs = 120_000;
    private const long PollMs = 500;

    // A handshake that stalls ends in a watchdog reset. So every fourth short boot gives the pump a long spell without the
    // network. Not every one after the fourth, or an installer who resets the board a few times could not get it online.
    private const int SuspectBoots = 4;
    private const long WaitAfterResetsMs = 1_800_000;

    private readonly ILink _link;
    private readonly Uptime _uptime;
    private long _random;
    private long _waitMs = FirstWaitMs;
    private long _dueMs;
    private bool _isTrying;

    public Dialler(ILink link, Uptime uptime, int entropy, int unsettledBoots)
    {
        _link = link;
        _uptime = uptime;
        _random = (entropy & 0x3FFF_FFFF) + 1;
        _dueMs = Jittered(unsettledBoots > 0 && unsettledBoots % SuspectBoots == 0 ? WaitAfterResetsMs : FirstWaitMs);
    }

    /// <summary>Only an ack shows that a connection was worth having.</summary>
    public void GatewayAnswered() => _waitMs = FirstWaitMs;

    /// <returns>Whether the link is up.</returns>
    public bool Service(bool mayBlock)
    {
        var state = _link.State;
        if (state == LinkState.Up)
        {
            _isTrying = true;
        }
        else if (state == LinkState.Connecting && !_uptime.Reached(_dueMs))
        {
            _uptime.Reached(_uptime.NowMs + PollMs);
        }
        else if (_isTrying || state == LinkState.Connecting)
        {
            HangUp();
        }
        else if (mayBlock && _uptime.Reached(_dueMs))
        {
            _isTrying = true;
            _dueMs = _uptime.NowMs + AttemptMs;
            _link.Connect();
            _uptime.StepAgain();
        }

        return state == LinkState.Up;
    }

    public void HangUp()
    {
        _link.Close();
        _isTrying = false;
        _dueMs = _uptime.NowMs + Jittered(_waitMs);
        _waitMs = 2 * _waitMs < LongestWaitMs ? 2 * _waitMs : LongestWaitMs;
        _uptime.StepAgain();
    }

    // Park and Miller's generator, since the device's own gives other numbers than .NET's.
    private long Jittered(long ms)
    {
        _random = _random * 48_271 % int.MaxValue;
        return (ms / 4) + (_random % (3 * ms / 4));
    }
}
