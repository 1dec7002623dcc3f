namespace SumpController.Simulation.Stations;

/// <summary>A run as seen at the contactor, in Unix milliseconds.</summary>
/// <param name="Pump">Its index within the station.</param>
/// <param name="OverrideFromMs">From when it ignored the recovery plan; its end if it never did.</param>
internal readonly record struct SimulatedRun(int Pump, long StartMs, long EndMs, long OverrideFromMs);

/// <summary>Watches the contactors of a station, apart from anything that its controller records.</summary>
internal sealed class RunWatch
{
    private readonly SimulatedRun?[] _open = new SimulatedRun?[2];
    private bool _wasOverridden;

    public event Action<SimulatedRun>? RunEnded;

    public int Overrides { get; private set; }

    /// <summary>The runs that are still going, as if they ended now.</summary>
    public IEnumerable<SimulatedRun> OpenRuns(long nowMs) => _open.OfType<SimulatedRun>().Select(run => Ended(run, nowMs));

    public void Observe(SimulatedPump[] pumps, bool isOverridden, long nowMs)
    {
        Overrides += isOverridden && !_wasOverridden ? 1 : 0;
        _wasOverridden = isOverridden;
        for (var pump = 0; pump < pumps.Length; pump++)
        {
            if (pumps[pump].IsSwitchedOn)
            {
                var run = _open[pump] ?? new SimulatedRun(pump, nowMs, nowMs, long.MaxValue);
                _open[pump] = isOverridden ? run with { OverrideFromMs = Math.Min(run.OverrideFromMs, nowMs) } : run;
            }
            else if (_open[pump] is { } run)
            {
                _open[pump] = null;
                RunEnded?.Invoke(Ended(run, nowMs));
            }
        }
    }

    private static SimulatedRun Ended(SimulatedRun run, long endMs) =>
        run with { EndMs = endMs, OverrideFromMs = Math.Min(run.OverrideFromMs, endMs) };
}
