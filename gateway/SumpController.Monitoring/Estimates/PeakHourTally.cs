using SumpController.Monitoring.Days;

namespace SumpController.Monitoring.Estimates;

/// <summary>Finds the clock hour in which the whole network pumps most.</summary>
internal sealed class PeakHourTally
{
    // A few busy minutes at the edge of the record must not outweigh hours that were watched in full.
    private const double LeastShareOfBestObserved = 0.25;

    private HourTotals[] _hours = new HourTotals[LocalDay.HoursOnTheClock];

    public PeakHourTally Copy() => new() { _hours = [.. _hours] };

    public void Add(ServedLoad[] networkDay)
    {
        foreach (var (hour, load) in networkDay.Index().Where(entry => entry.Item.PumpObservedMs > 0))
        {
            var (days, volumeL, observedMs, busiest) = _hours[hour];
            _hours[hour] = new HourTotals(
                days + 1, volumeL + load.VolumeL, observedMs + load.PumpObservedMs,
                days == 0 || load.VolumeL > busiest.VolumeL ? load : busiest);
        }
    }

    public int? Choose()
    {
        var bestObservedMs = _hours.Max(hour => hour.PumpObservedMs);
        if (bestObservedMs == 0)
        {
            return null;
        }

        // One forgotten hose can move the peak, so with enough days each hour's busiest is left out.
        var leaveOutBusiest = _hours.Max(hour => hour.Days) >= Analysis.EnoughDays;
        return _hours.Index()
            .Where(hour => hour.Item.PumpObservedMs >= LeastShareOfBestObserved * bestObservedMs)
            .MaxBy(hour => (leaveOutBusiest ? hour.Item.RateWithoutBusiestDay : hour.Item.Rate, hour.Item.Rate))
            .Index;
    }

    private readonly record struct HourTotals(int Days, double VolumeL, long PumpObservedMs, ServedLoad Busiest)
    {
        public double Rate => VolumeL / PumpObservedMs;

        public double RateWithoutBusiestDay => Days < 2 ? 0 : (VolumeL - Busiest.VolumeL) / (PumpObservedMs - Busiest.PumpObservedMs);
    }
}
