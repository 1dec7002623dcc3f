using NodaTime;
using NodaTime.Text;
using SumpController.Design;
using SumpController.Files;
using SumpController.Files.Times;
using SumpController.Simulation.Studies;

namespace SumpController.Cli.Commands.Simulate;

/// <summary>The whole local days to simulate, and the outages inside them, in Unix milliseconds.</summary>
internal sealed record SimulatedPeriod(long StartMs, long EndMs, IReadOnlyList<Outage> Outages)
{
    private const int MostDays = 3660;

    public static SimulatedPeriod Parse(string start, int days, string[] outages, string timeZoneId)
    {
        if (!LocalDatePattern.Iso.Parse(start).TryGetValue(default, out var firstDay) || firstDay.Year is < 1971 or > 2200)
        {
            throw new BadInputException($"--start must be a date like 2026-01-05, from 1971 to 2200, not {ProblemList.Quote(start)}");
        }

        if (days is < 1 or > MostDays)
        {
            throw new BadInputException($"--days must be from 1 to {MostDays}, not {days}");
        }

        var zone = DateTimeZoneProviders.Tzdb[timeZoneId];
        var startMs = zone.AtStartOfDay(firstDay).ToInstant().ToUnixTimeMilliseconds();
        var endMs = zone.AtStartOfDay(firstDay.PlusDays(days)).ToInstant().ToUnixTimeMilliseconds();
        var inOrder = new List<Outage>();
        var parsed = outages.Select(text => (text, outage: ParseOutage(text, timeZoneId)));
        foreach (var (text, outage) in parsed.OrderBy(given => given.outage.StartMs))
        {
            if (outage.StartMs < startMs || outage.EndMs >= endMs)
            {
                throw new BadInputException($"--outage {text} must begin and end inside the simulated days; change --start or --days");
            }

            inOrder.Add(inOrder is [.., var before] && outage.StartMs <= before.EndMs
                ? throw new BadInputException($"--outage {text} overlaps the outage before it")
                : outage);
        }

        return new SimulatedPeriod(startMs, endMs, inOrder);
    }

    private static Outage ParseOutage(string text, string timeZoneId)
    {
        if (text.Split('/') is [var from, var length]
            && TimeText.TryParse(from, null, out var time)
            && PeriodPattern.NormalizingIso.Parse(length).TryGetValue(Period.Zero, out var period)
            && period is { Years: 0, Months: 0 }
            && (long)period.ToDuration().TotalMilliseconds is > 0 and var lengthMs)
        {
            return new LocalClock(timeZoneId).TryPlace(time, out var moment)
                ? new Outage(moment.FirstMs, moment.FirstMs + lengthMs)
                : throw new BadInputException($"--outage {text} begins at a time that the clocks of {timeZoneId} skip");
        }

        throw new BadInputException($"--outage must be a start and a length, like 2026-01-05T18:00/PT1H, not {ProblemList.Quote(text)}");
    }
}
