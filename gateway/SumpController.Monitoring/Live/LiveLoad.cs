using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Monitoring.Live;

internal enum PumpState
{
    Unknown,
    Idle,
    Running,

    /// <summary>Unknown, but it was running when the gateway last stopped, and its station has had no time to report.</summary>
    RanBeforeRestart,
}

/// <summary>The pumps that a reach serves, by state.</summary>
internal readonly record struct ReachLoad(int Running, long FlowClasses, int Unknown, int RanBeforeRestart, long RanBeforeRestartClasses)
{
    public ReachLoad With(PumpState state, int pumps, int flowClasses) => state switch
    {
        PumpState.Running => this with { Running = Running + pumps, FlowClasses = FlowClasses + (pumps * (long)flowClasses) },
        PumpState.Unknown => this with { Unknown = Unknown + pumps },
        PumpState.RanBeforeRestart => this with
        {
            Unknown = Unknown + pumps,
            RanBeforeRestart = RanBeforeRestart + pumps,
            RanBeforeRestartClasses = RanBeforeRestartClasses + (pumps * (long)flowClasses),
        },
        _ => this,
    };
}

/// <summary>Which pumps run now, and what that adds up to on every reach.</summary>
internal sealed class LiveLoad(Network network, NetworkLimits limits)
{
    private readonly PumpState[] _pumps = new PumpState[network.Pumps.Count];
    private readonly ReachLoad[] _reaches =
        [
            .. Enumerable.Range(0, network.Reaches.Count)
                .Select(reach => default(ReachLoad) with { Unknown = network.CountPumpsServedBy(reach) }),
        ];

    public IReadOnlyList<PumpState> Pumps => _pumps;

    public IReadOnlyList<ReachLoad> Reaches => _reaches;

    /// <summary>Returns whether that was a change.</summary>
    public bool Set(int pump, PumpState state)
    {
        var before = _pumps[pump];
        if (before == state)
        {
            return false;
        }

        _pumps[pump] = state;
        var flowClasses = limits.FlowClassesOf(pump);
        for (var reach = network.ReachOfPump(pump); reach != Network.Outlet; reach = network.DownstreamOf(reach))
        {
            _reaches[reach] = _reaches[reach].With(before, -1, flowClasses).With(state, 1, flowClasses);
        }

        return true;
    }
}
