using SumpController.Monitoring.Days;

namespace SumpController.Monitoring.Estimates;

/// <summary>One reach's sums over the days.</summary>
internal sealed class ReachTally(int episodesKept)
{
    // A day supports "within design" only when this share of the pumps' time in the hour was observed.
    private const double WellObservedShare = 0.8;

    private HourTotals[] _hours = [.. Enumerable.Range(0, LocalDay.HoursOnTheClock).Select(_ => new HourTotals { MsByRunning = [] })];
    private List<Episode> _episodes = [];
    private long _episodeCount;
    private (int MaxRunning, double MaxFlowLps, long AboveCountMs, long AboveFlowMs) _totals;

    public ReachTally Copy() => new(episodesKept)
    {
        _hours = [.. _hours.Select(hour => hour with { MsByRunning = [.. hour.MsByRunning] })],
        _episodes = [.. _episodes],
        _episodeCount = _episodeCount,
        _totals = _totals,
    };

    public void Add(ReachDay day, ServedLoad[] loads, int pumpsServed)
    {
        _totals = (
            Math.Max(_totals.MaxRunning, day.MaxRunning),
            Math.Max(_totals.MaxFlowLps, day.MaxFlowLps),
            _totals.AboveCountMs + day.AboveCountLimitMs,
            _totals.AboveFlowMs + day.AboveFlowLimitMs);
        for (var hour = 0; hour < _hours.Length; hour++)
        {
            _hours[hour].Flow.AddDay(loads[hour].VolumeL, loads[hour].PumpObservedMs / 1000.0);

            // A pruned day has no hours for a reach that has changed since.
            if (hour < day.Hours.Length && loads[hour].LongestObservedMs > 0)
            {
                AddHour(ref _hours[hour], day.Hours[hour], loads[hour], pumpsServed);
            }
        }

        AddEpisodes(day.Episodes);
    }

    public ReachFinding Conclude(int peakHour, ServedPumps served, double exceedance)
    {
        var peak = _hours[peakHour];
        double[] simultaneity = [.. peak.MsByRunning.Select(ms => ms / peak.AboveLimit.Observed)];
        return new ReachFinding
        {
            Verdict = VerdictOn(peak, exceedance),
            Days = peak.AboveLimit.Days,
            MaxRunning = _totals.MaxRunning,
            MaxFlowLps = Math.Round(_totals.MaxFlowLps, 6),
            SecondsAboveCountLimit = _totals.AboveCountMs / 1000.0,
            SecondsAboveFlowLimit = _totals.AboveFlowMs / 1000.0,
            PeakShareAboveLimit = peak.AboveLimit.Days == 0 ? null : peak.AboveLimit.Value,
            MeanFlowLps = served.Measured == 0 ? null : MeanFlowOf(peak.Flow, served),
            ObservedSimultaneity = simultaneity,
            VarianceRatio = VarianceRatioOf(simultaneity, served, peak.AboveLimit.Observed / 1000),
            EpisodeCount = _episodeCount,
            Episodes = [.. _episodes],
        };
    }

    private static void AddHour(ref HourTotals totals, ReachHour hour, ServedLoad load, int pumpsServed)
    {
        var busyMs = hour.MsByRunning.Sum();
        var observedMs = Math.Max(load.LongestObservedMs, busyMs);
        totals.AboveLimit.AddDay(hour.AboveLimitMs, observedMs);
        totals.WellObservedDays += load.PumpObservedMs >= WellObservedShare * pumpsServed * LocalDay.HourMs ? 1 : 0;
        if (totals.MsByRunning.Length <= hour.MsByRunning.Length)
        {
            Array.Resize(ref totals.MsByRunning, hour.MsByRunning.Length + 1);
        }

        totals.MsByRunning[0] += observedMs - busyMs;
        for (var index = 0; index < hour.MsByRunning.Length; index++)
        {
            totals.MsByRunning[index + 1] += hour.MsByRunning[index];
        }
    }

    // Pumps that were not observed can only add to the load. So a part of the pumps can prove an excess, but not its absence.
    private static Verdict VerdictOn(HourTotals peak, double exceedance) =>
        peak.AboveLimit.Days >= Analysis.EnoughDays && peak.AboveLimit.OneSidedLowerBound() > exceedance ? Verdict.DesignExceeded
        : peak.WellObservedDays >= Analysis.EnoughDays ? Verdict.WithinDesign
        : Verdict.TooLittleData;

    private static Estimate MeanFlowOf(DailyRatio flowPerPump, ServedPumps served)
    {
        var typicalCapacityLps = served.CapacityLps / served.Measured;
        var perPump = flowPerPump.ToEstimate(PumpTally.UsualRunS * typicalCapacityLps, typicalCapacityLps);
        return perPump.Times(perPump.Value > 0 ? served.MeanFlowLps / perPump.Value : served.Measured);
    }

    private static double? VarianceRatioOf(double[] simultaneity, ServedPumps served, double observedS)
    {
        var mean = simultaneity.Select((share, running) => share * running).Sum();
        var variance = simultaneity.Select((share, running) => share * (running - mean) * (running - mean)).Sum();
        return observedS > 0 && served.IndependentCountVariance(observedS) is > 1e-12 and var independent ? variance / independent : null;
    }

    private void AddEpisodes(IReadOnlyList<Episode> episodes)
    {
        foreach (var episode in episodes)
        {
            if (_episodes.Count > 0 && _episodes[^1].Span.EndMs == episode.Span.StartMs)
            {
                _episodes[^1] = _episodes[^1].ContinuedBy(episode);
            }
            else
            {
                _episodes.Add(episode);
                _episodeCount++;
            }
        }

        _episodes.RemoveRange(0, Math.Max(0, _episodes.Count - episodesKept));
    }

    private struct HourTotals
    {
        public DailyRatio AboveLimit;
        public DailyRatio Flow;
        public int WellObservedDays;
        public long[] MsByRunning;
    }
}
