using NodaTime;
using SumpController.Design.Demand;

namespace SumpController.Simulation.Households;

/// <summary>A home's logged days, which repeat before and after the log with the time of day kept.</summary>
internal sealed class MeteredHome
{
    private readonly DateTimeZone _zone;
    private readonly ILookup<LocalDate, WaterDraw> _days;
    private readonly LocalDate _firstDay;

    public MeteredHome(HomeWaterUse use, DateTimeZone zone)
    {
        _zone = zone;
        Id = use.HomeId;
        _days = use.Draws.ToLookup(draw => LocalTimeOf(draw).Date);
        _firstDay = _days.Select(day => day.Key).DefaultIfEmpty().Min();
        DayCount = Period.DaysBetween(_firstDay, _days.Select(day => day.Key).DefaultIfEmpty().Max()) + 1;
    }

    public string Id { get; }

    public int DayCount { get; }

    /// <param name="turn">
    /// 0 gives the log's own days. Each further station that is dealt this home is a day ahead of the one before, and some
    /// minutes late once the days run out, so that no two pump in step.
    /// </param>
    public IEnumerable<WaterDraw> DrawsOn(LocalDate day, int turn)
    {
        var place = (Period.DaysBetween(_firstDay, day) + turn) % DayCount;
        var loggedDay = _firstDay.PlusDays(place < 0 ? place + DayCount : place);
        var lateMs = turn / DayCount * 7 % 60 * 60_000;
        return _days[loggedDay].Select(draw => draw with
        {
            StartMs = lateMs + (loggedDay == day
                ? draw.StartMs
                : _zone.AtLeniently(day.At(LocalTimeOf(draw).TimeOfDay)).ToInstant().ToUnixTimeMilliseconds()),
        });
    }

    private LocalDateTime LocalTimeOf(WaterDraw draw) => Instant.FromUnixTimeMilliseconds(draw.StartMs).InZone(_zone).LocalDateTime;
}
