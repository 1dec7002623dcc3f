using MathNet.Numerics.Statistics;
using SumpController.Design.Networks;
using SumpController.Monitoring.Days;

namespace SumpController.Monitoring.Health;

/// <summary>A sign of trouble in a pump's history: there, with its evidence; gone; or in doubt, which changes no alarm.</summary>
internal readonly record struct Symptom(bool IsGone, string? Evidence)
{
    public static readonly Symptom Gone = new(true, null);
    public static readonly Symptom InDoubt = new(false, null);

    public static Symptom Seen(string evidence) => new(false, evidence);
}

/// <summary>Compares a pump's last few days with its own usual ones. Homes differ too much for any common standard.</summary>
internal sealed record PumpHealth(Symptom ShortCycling, Symptom RisingP, Symptom LongerRuns, Symptom UnusualSilence)
{
    private const int RecentDays = 5;
    private const int LeakNights = 3;
    private const int LeastUsualDays = 7;
    private const int ShortCyclingStarts = 15;
    private const double SilenceHours = 48;

    /// <param name="days">In time order. The last is today, and not over.</param>
    /// <param name="lifetimeRunS">Its mean run over the whole history, which shows wear too slow for the days given.</param>
    public static PumpHealth Of(Pump pump, IReadOnlyList<DailyTotals> days, double lifetimeRunS)
    {
        var whole = days.SkipLast(1).Where(day => day.IsWhole).ToArray();
        var rising = RisingPIn(whole);
        var usualRunS = whole.Length >= LeastUsualDays ? UsualRunS(whole) : 0;
        return new PumpHealth(
            ShortCyclingIn(days, usualRunS > 0 ? usualRunS : pump.WorkingL / pump.CapacityLps),
            rising,
            rising.Evidence is null ? LongerRunsIn(whole, lifetimeRunS) : Symptom.InDoubt,
            SilenceIn(days));
    }

    private static Symptom ShortCyclingIn(IReadOnlyList<DailyTotals> days, double usualRunS)
    {
        var worst = days.TakeLast(2).Where(day => day.MostStartsInAnHour >= ShortCyclingStarts && day.MeanRunS < usualRunS / 2).ToList();
        return worst.Count == 0
            ? Symptom.Gone
            : Symptom.Seen(
                $"started {worst[^1].MostStartsInAnHour} times in one hour, "
                + $"in runs of {worst[^1].MeanRunS:0} s where {usualRunS:0} s is usual");
    }

    // Guests raise the use for a few days as well, but they sleep. So a rise that goes on through the night is believed sooner.
    private static Symptom RisingPIn(DailyTotals[] whole)
    {
        if (whole.Length < LeastUsualDays + LeakNights)
        {
            return Symptom.InDoubt;
        }

        var usual = whole[..Math.Max(LeastUsualDays, whole.Length - RecentDays)];
        var (minutes, runs, runMs) = (
            usual.Select(day => day.RunMinutesPerDay).Median(), usual.Select(day => (double)day.Runs).Median(), UsualRunS(usual) * 1000);
        var nightMs = usual.Select(day => (double)day.NightRunMs).Median();
        var busyMinutes = usual.Select(day => day.RunMinutesPerDay).Quantile(0.9);

        // A worn pump also runs for more minutes, but not more often, unless it never stops at all.
        bool IsAbove(DailyTotals day, double factor) =>
            day.RunMinutesPerDay > (factor * minutes) + 2 && (day.Runs > 1.3 * runs || day.RunMinutesPerDay > 4 * minutes);

        var nights = whole[^LeakNights..];
        var leaksAtNight = nights.All(day => IsAbove(day, 1.5) && day.NightRunMs > (2 * nightMs) + (runMs / 2))
            && nights.Sum(day => (long)day.NightRunMs) > LeakNights * ((2 * nightMs) + (1.5 * runMs));
        var staysHigh = whole.Length >= LeastUsualDays + RecentDays
            && whole[^RecentDays..].All(day => IsAbove(day, 2) && day.RunMinutesPerDay > busyMinutes);
        if (leaksAtNight || staysHigh)
        {
            return Symptom.Seen(
                $"has run {nights.Average(day => day.RunMinutesPerDay):0} minutes a day for {(leaksAtNight ? LeakNights : RecentDays)} "
                + $"days{(leaksAtNight ? ", nights included" : "")}, where {minutes:0} is usual");
        }

        return whole[^2..].Any(day => IsAbove(day, 1.5)) ? Symptom.InDoubt : Symptom.Gone;
    }

    private static Symptom LongerRunsIn(DailyTotals[] whole, double lifetimeRunS)
    {
        var used = whole.Where(day => day.Runs > 0).ToArray();
        if (used.Length < LeastUsualDays + RecentDays)
        {
            return Symptom.InDoubt;
        }

        var usualRunS = Math.Min(UsualRunS(used[..^RecentDays]), lifetimeRunS);
        var recentRunS = UsualRunS(used[^RecentDays..]);
        return recentRunS > 1.3 * usualRunS && used[^RecentDays..].All(day => day.MeanRunS > 1.2 * usualRunS)
            ? Symptom.Seen($"takes {recentRunS:0} s to empty its sump, where {usualRunS:0} s was usual")
            : recentRunS > 1.15 * usualRunS ? Symptom.InDoubt : Symptom.Gone;
    }

    private static Symptom SilenceIn(IReadOnlyList<DailyTotals> days)
    {
        var silent = days.Reverse().TakeWhile(day => day.RunMs == 0).ToList();
        var silentHours = silent.Sum(day => (long)day.ObservedMs) / (double)LocalDay.HourMs;
        if (silentHours < SilenceHours)
        {
            return silent.Count < days.Count ? Symptom.Gone : Symptom.InDoubt;
        }

        // A home that often stands empty has a low count here, and its silence is nothing new.
        var before = days.SkipLast(silent.Count).Where(day => day.IsWhole).Select(day => (double)day.Runs).ToList();
        return before.Count >= RecentDays && before.LowerQuartile() * silentHours / 24 >= 6
            ? Symptom.Seen($"has not run for {silentHours:0} hours, where {before.Median():0} runs a day are usual")
            : Symptom.InDoubt;
    }

    private static double UsualRunS(DailyTotals[] days) =>
        days.Any(day => day.Runs > 0) ? days.Where(day => day.Runs > 0).Select(day => day.MeanRunS).Median() : 0;
}
