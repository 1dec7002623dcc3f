using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Monitoring.Runs;

namespace SumpController.Monitoring.Days;

/// <summary>Replays a day's starts and stops in time order, and follows the load on every reach to the millisecond.</summary>
internal sealed class LoadSweep
{
    // A switching is one sortable number: time of day, then stop before start, then the pump.
    private const int TimeShift = 32;
    private const long StartBit = 1L << 31;
    private const long PumpMask = StartBit - 1;

    private readonly Network _network;
    private readonly NetworkLimits _limits;
    private readonly ReachSweep[] _reaches;
    private readonly List<long> _switchings = [];
    private readonly List<ReachSweep> _touched = [];

    public LoadSweep(Network network, NetworkLimits limits)
    {
        _network = network;
        _limits = limits;
        _reaches = new ReachSweep[network.Reaches.Count];
        foreach (var reach in network.DepthFirstReaches)
        {
            var downstream = network.DownstreamOf(reach);
            _reaches[reach] = new ReachSweep(
                limits.Reaches[reach], limits.ClassLps, downstream == Network.Outlet ? null : _reaches[downstream]);
        }
    }

    public void Add(LocalDay day, int pump, ReadOnlySpan<Interval> runs)
    {
        foreach (var run in runs)
        {
            var part = run.ClippedTo(day.Span);
            if (!part.IsEmpty)
            {
                _switchings.Add(((part.StartMs - day.Span.StartMs) << TimeShift) | StartBit | (uint)pump);
                _switchings.Add(((part.EndMs - day.Span.StartMs) << TimeShift) | (uint)pump);
            }
        }
    }

    /// <summary>Uses up the runs that were added.</summary>
    public ReachDay[] Sweep(LocalDay day)
    {
        _switchings.Sort();
        var next = 0;
        foreach (var hour in day.Hours)
        {
            while (next < _switchings.Count && day.Span.StartMs + (_switchings[next] >> TimeShift) <= hour.Span.EndMs)
            {
                next = SwitchAllAtOneInstant(next, day.Span.StartMs);
            }

            foreach (var reach in _reaches)
            {
                reach.EndHour(hour);
            }
        }

        _switchings.Clear();
        return [.. _reaches.Select(reach => reach.EndDay())];
    }

    // The load is judged only after all of them, so a pump that takes over from another makes no false peak.
    private int SwitchAllAtOneInstant(int next, long dayStartMs)
    {
        var timeOfDayMs = _switchings[next] >> TimeShift;
        var atMs = dayStartMs + timeOfDayMs;
        for (; next < _switchings.Count && _switchings[next] >> TimeShift == timeOfDayMs; next++)
        {
            var pump = (int)(_switchings[next] & PumpMask);
            var starts = (_switchings[next] & StartBit) != 0;
            var flowClasses = _limits.FlowClassesOf(pump);
            for (var reach = _reaches[_network.ReachOfPump(pump)]; reach is not null; reach = reach.Downstream)
            {
                if (reach.Switch(atMs, pump, starts, flowClasses))
                {
                    _touched.Add(reach);
                }
            }
        }

        foreach (var reach in _touched)
        {
            reach.Judge(atMs);
        }

        _touched.Clear();
        return next;
    }
}
