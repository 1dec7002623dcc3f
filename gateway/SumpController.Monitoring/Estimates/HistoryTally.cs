using SumpController.Design.Networks;
using SumpController.Monitoring.Days;
using SumpController.Monitoring.Runs;

namespace SumpController.Monitoring.Estimates;

/// <summary>The one estimator. Files and the live gateway both add their days to it, in time order.</summary>
internal sealed class HistoryTally
{
    private readonly Network _network;
    private readonly PumpTally[] _pumps;
    private readonly ReachTally[] _reaches;
    private readonly PeakHourTally _peakHour;
    private Interval _period;
    private int _days;

    public HistoryTally(Network network, int episodesKeptPerReach = int.MaxValue)
    {
        _network = network;
        _pumps = new PumpTally[network.Pumps.Count];
        _reaches = [.. network.Reaches.Select(_ => new ReachTally(episodesKeptPerReach))];
        _peakHour = new PeakHourTally();
    }

    private HistoryTally(HistoryTally original)
    {
        (_network, _period, _days) = (original._network, original._period, original._days);
        _pumps = [.. original._pumps];
        _reaches = [.. original._reaches.Select(reach => reach.Copy())];
        _peakHour = original._peakHour.Copy();
    }

    /// <summary>Lets the gateway tally settled days once, and add the days that still change to a copy.</summary>
    public HistoryTally Copy() => new(this);

    public void Add(DaySummary day)
    {
        var loads = ServedLoad.OfReaches(_network, day);
        var anyObserved = false;
        for (var pump = 0; pump < _pumps.Length; pump++)
        {
            _pumps[pump].Add(day.Pumps[pump]);
            anyObserved = anyObserved || day.Pumps[pump].ObservedMs.Sum() + day.Pumps[pump].SetAsideObservedMs > 0;
        }

        if (!anyObserved)
        {
            return;
        }

        _period = new Interval(_days == 0 ? day.Span.StartMs : _period.StartMs, day.Span.EndMs);
        _days++;
        _peakHour.Add(loads[^1]);
        for (var reach = 0; reach < _reaches.Length; reach++)
        {
            _reaches[reach].Add(day.Reaches[reach], loads[reach], _network.CountPumpsServedBy(reach));
        }
    }

    /// <summary>Runs whose time of day is not known add to the totals and to nothing else.</summary>
    public void AddUnplacedRuns(int pump, long runs, long runMs) => _pumps[pump].AddUnplacedRuns(runs, runMs);

    public Analysis Conclude()
    {
        var peakHour = _network.Settings.PeakHour ?? _peakHour.Choose();
        var pumps = new PumpMeasurement[_pumps.Length];
        for (var pump = 0; pump < pumps.Length; pump++)
        {
            pumps[pump] = _pumps[pump].Conclude(peakHour ?? 0);
        }

        var served = ServedPumps.OfReaches(_network, pumps);
        var reaches = _reaches.Select((reach, index) => reach.Conclude(peakHour ?? 0, served[index], _network.Settings.Exceedance));
        var profile = Enumerable.Range(0, LocalDay.HoursOnTheClock).Select(hour => ProfileOf(hour, pumps));
        return new Analysis(peakHour, _period, _days, [.. profile], pumps, [.. reaches]);
    }

    private ProfileHour ProfileOf(int hour, PumpMeasurement[] pumps) =>
        pumps.All(pump => pump.Profile[hour] is null)
            ? new ProfileHour(hour, null, null)
            : new ProfileHour(
                hour,
                pumps.Sum(pump => pump.Profile[hour]),
                pumps.Select((pump, index) => pump.Profile[hour] * _network.Pumps[index].CapacityLps).Sum());
}
