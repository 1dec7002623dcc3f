using SumpController.Design.Demand;

namespace SumpController.Simulation.Stations;

/// <summary>The flow into a sump, which is steady between the starts and ends of draws.</summary>
internal sealed class Inflow
{
    // A meter logs a short draw as lasting no time at all.
    private const long ShortestDrawMs = 1000;

    private readonly IEnumerator<WaterDraw> _draws;
    private readonly PriorityQueue<long, long> _ratesByEnd = new();
    private long _nextStartMs;

    public Inflow(IEnumerable<WaterDraw> draws)
    {
        _draws = draws.GetEnumerator();
        Fetch();
    }

    public long RateNlPerMs { get; private set; }

    public long NextChangeMs => _ratesByEnd.TryPeek(out _, out var endMs) ? Math.Min(endMs, _nextStartMs) : _nextStartMs;

    public void AdvanceTo(long nowMs)
    {
        for (; _nextStartMs <= nowMs; Fetch())
        {
            var lengthMs = Math.Max(ShortestDrawMs, (long)(_draws.Current.DurationS * 1000));
            var rate = SumpWater.Nl(_draws.Current.VolumeL) / lengthMs;
            RateNlPerMs += rate;
            _ratesByEnd.Enqueue(rate, nowMs + lengthMs);
        }

        while (_ratesByEnd.TryPeek(out _, out var endMs) && endMs <= nowMs)
        {
            RateNlPerMs -= _ratesByEnd.Dequeue();
        }
    }

    private void Fetch() => _nextStartMs = _draws.MoveNext() ? _draws.Current.StartMs : long.MaxValue;
}
