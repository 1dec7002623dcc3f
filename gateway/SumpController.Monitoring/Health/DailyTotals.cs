using SumpController.Monitoring.Days;

namespace SumpController.Monitoring.Health;

/// <summary>A pump's ordinary running on one day.</summary>
/// <param name="NightRunMs">From 01:00 to 05:00, when people sleep and leaks do not.</param>
internal readonly record struct DailyTotals(int Runs, int RunMs, int NightRunMs, int ObservedMs, int MostStartsInAnHour)
{
    private const int WholeEnoughMs = 20 * LocalDay.HourMs;

    /// <summary>Observed for so much of the day that it can be compared with others.</summary>
    public bool IsWhole => ObservedMs >= WholeEnoughMs;

    public double MeanRunS => Runs == 0 ? 0 : RunMs / 1000.0 / Runs;

    public double RunMinutesPerDay => ObservedMs == 0 ? 0 : 24.0 * 60 * RunMs / ObservedMs;

    public static DailyTotals Of(in PumpDay day) => new(
        day.Runs - day.SetAsideRuns,
        (int)day.RunMs.Sum(),
        day.RunMs[1] + day.RunMs[2] + day.RunMs[3] + day.RunMs[4],
        (int)day.ObservedMs.Sum(),
        day.MostStartsInAnHour);
}
