using SumpController.Design.Networks;
using SumpController.Monitoring.Alarms;
using SumpController.Monitoring.Health;
using SumpController.Testing;

namespace SumpController.Monitoring.Tests;

public class PumpHealthTests
{
    private static readonly Pump Pump = new("P1", "P1", "main", 0.7, 0.1);
    private static readonly DailyTotals Usual = Day(runs: 10, runS: 45);

    [Fact]
    public void Usual_days_show_nothing() =>
        Assert.Equal(new PumpHealth(Symptom.Gone, Symptom.Gone, Symptom.Gone, Symptom.Gone), HealthAfter());

    [Fact]
    public void A_leak_is_found_in_three_nights_and_guests_for_four_days_are_not_one()
    {
        var (leaking, guests) = (Day(runs: 25, runS: 45, nightRuns: 3), Day(runs: 30, runS: 45));

        Assert.Null(HealthAfter(leaking, leaking).RisingP.Evidence);
        Assert.Contains("nights included", HealthAfter(leaking, leaking, leaking).RisingP.Evidence);
        Assert.Null(HealthAfter(guests, guests, guests, guests).RisingP.Evidence);
        Assert.NotNull(HealthAfter(guests, guests, guests, guests, guests).RisingP.Evidence);
        Assert.True(HealthAfter(leaking, leaking, leaking, Usual, Usual).RisingP.IsGone);
    }

    [Fact]
    public void Longer_runs_are_wear_and_not_a_leak()
    {
        var health = HealthAfter([.. Enumerable.Repeat(Day(runs: 10, runS: 100), 5)]);

        Assert.Equal("takes 100 s to empty its sump, where 45 s was usual", health.LongerRuns.Evidence);
        Assert.Null(health.RisingP.Evidence);
    }

    [Fact]
    public void Many_starts_are_short_cycling_only_when_the_runs_are_short()
    {
        Assert.NotNull(HealthAfter(Day(runs: 60, runS: 8) with { MostStartsInAnHour = 25 }).ShortCycling.Evidence);
        Assert.True(HealthAfter(Day(runs: 60, runS: 45) with { MostStartsInAnHour = 25 }).ShortCycling.IsGone);
    }

    [Fact]
    public void Silence_counts_only_while_the_pump_is_observed()
    {
        var idle = Day(runs: 0, runS: 0);

        Assert.Null(HealthAfter(idle).UnusualSilence.Evidence);
        Assert.Contains("48 hours", HealthAfter(idle, idle).UnusualSilence.Evidence);
        Assert.Null(HealthAfter(default, default, default).UnusualSilence.Evidence);
    }

    [Fact]
    public void A_rise_at_many_pumps_is_one_infiltration_alarm()
    {
        var alarms = new AlarmBook([]);
        var leaking = HealthAfter([.. Enumerable.Repeat(Day(runs: 25, runS: 45, nightRuns: 3), 3)]);

        new HealthRules(SampleNetworks.OneReach(30), alarms).Judge([.. Enumerable.Repeat(leaking, 30)], _ => false, default);

        Assert.Equal(new AlarmKey("network", "infiltration"), alarms.All.Single().Key);
    }

    private static DailyTotals Day(int runs, int runS, int nightRuns = 0) =>
        new(runs, runs * runS * 1000, nightRuns * runS * 1000, 86_400_000, 3);

    private static PumpHealth HealthAfter(params DailyTotals[] recent) =>
        PumpHealth.Of(Pump, [.. Enumerable.Repeat(Usual, 14), .. recent, default], 45);
}
