using SumpController.Monitoring.Alarms;
using SumpController.Monitoring.Live;
using SumpController.Testing;

namespace SumpController.Monitoring.Tests;

// Twelve pumps at p = 0.1 have a count limit of 3 and a critical count of 8.
public class LiveAlarmTests
{
    private static readonly AlarmKey Critical = new("main", "critical_load");

    private readonly Timeline _timeline = new(SampleNetworks.OneReach(12));

    [Fact]
    public void Over_limit_waits_five_seconds_and_clears_itself()
    {
        _timeline.RunFirst(3);
        _timeline.Pass(seconds: 30);
        _timeline.RunFirst(4);
        _timeline.Pass(seconds: 4);
        _timeline.RunFirst(3);
        _timeline.RunFirst(4);
        _timeline.Pass(seconds: 4);
        Assert.Empty(_timeline.Events());

        _timeline.Pass(seconds: 1);
        Assert.Equal(["Raised over_limit main"], _timeline.Events());

        _timeline.RunFirst(3);
        _timeline.Pass(seconds: 2);
        Assert.Equal(["Cleared over_limit main"], _timeline.Events());
        Assert.Equal(AlarmState.Normal, _timeline.Watch.Alarms.All.Single().State);
    }

    [Fact]
    public void A_step_of_the_wall_clock_does_not_cut_a_delay_short()
    {
        _timeline.RunFirst(4);
        _timeline.ClockStepMs = 3_600_000;
        _timeline.Pass(seconds: 2);

        Assert.Empty(_timeline.Events());
        Assert.Equal(0, _timeline.Watch.Load.Reaches[0].Unknown);
    }

    [Fact]
    public void One_big_pump_too_many_passes_the_flow_limit_within_the_count_limit()
    {
        var network = SampleNetworks.OneReach(12);
        var timeline = new Timeline(
            network.With(pumps: [.. network.Pumps.Select((pump, index) => index < 2 ? pump with { CapacityLps = 5 } : pump)]));

        timeline.RunFirst(2);
        timeline.Pass(seconds: 5);

        Assert.Equal(["Raised over_limit main"], timeline.Events());
    }

    [Fact]
    public void Critical_load_is_raised_at_once_and_waits_to_be_seen()
    {
        _timeline.RunFirst(8);
        Assert.Empty(_timeline.Events());
        _timeline.RunFirst(9);
        Assert.Equal(["Raised critical_load main"], _timeline.Events());

        _timeline.RunFirst(0);
        _timeline.Pass(seconds: 2);
        Assert.Equal(AlarmState.Returned, _timeline.Watch.Alarms.Find(Critical).State);

        _timeline.Watch.Alarms.Acknowledge(Critical, "duty", _timeline.Now);
        Assert.Equal(AlarmState.Normal, _timeline.Watch.Alarms.Find(Critical).State);
        Assert.Equal("duty", _timeline.Watch.Alarms.TakeEvents()[^1].User);
    }

    [Fact]
    public void A_shelved_alarm_comes_back_unacknowledged_when_its_time_is_up()
    {
        _timeline.RunFirst(9);
        _timeline.Watch.Alarms.Acknowledge(Critical, "duty", _timeline.Now);
        _timeline.Watch.Alarms.Shelve(Critical, _timeline.Now.UtcMs + 600_000, "duty", _timeline.Now);
        _timeline.Pass(minutes: 5);
        _timeline.Restart();
        _timeline.Pass(minutes: 4);
        Assert.Equal(AlarmState.Shelved, _timeline.Watch.Alarms.Find(Critical).State);

        _timeline.Pass(minutes: 1);
        Assert.Equal(AlarmState.Unacknowledged, _timeline.Watch.Alarms.Find(Critical).State);
    }

    [Fact]
    public void A_restart_neither_clears_nor_raises_an_alarm_whose_cause_goes_on()
    {
        _timeline.RunFirst(9);
        _timeline.Pass(seconds: 10);
        _timeline.Watch.Alarms.Acknowledge(Critical, "duty", _timeline.Now);
        _timeline.Restart();
        Assert.Equal((0, 12), (_timeline.Watch.Load.Reaches[0].Running, _timeline.Watch.Load.Reaches[0].Unknown));

        _timeline.Pass(minutes: 20);
        Assert.Empty(_timeline.Events());
        Assert.Equal(AlarmState.Acknowledged, _timeline.Watch.Alarms.Find(Critical).State);
    }

    [Fact]
    public void A_silent_station_is_unknown_and_later_has_an_alarm()
    {
        _timeline.RunFirst(1);
        _timeline.Silence([0]);
        _timeline.Pass(seconds: 140);
        Assert.Equal(1, _timeline.Watch.Load.Reaches[0].Running);

        _timeline.Pass(seconds: 20);
        Assert.Equal((0, 1), (_timeline.Watch.Load.Reaches[0].Running, _timeline.Watch.Load.Reaches[0].Unknown));
        Assert.Empty(_timeline.Events());

        _timeline.Pass(minutes: 10);
        _timeline.Resume([0]);
        Assert.Equal(["Raised station_offline P1", "Cleared station_offline P1"], _timeline.Events());
    }

    [Fact]
    public void A_blackout_is_one_alarm_across_a_restart_and_only_stragglers_get_their_own()
    {
        var timeline = new Timeline(SampleNetworks.Branched(600, 5));
        timeline.Silence(Enumerable.Range(0, 500));
        timeline.Pass(minutes: 60);
        Assert.StartsWith("500 of 600 stations", timeline.Watch.Alarms.All.Single().Message);
        Assert.Equal(["Raised blackout network"], timeline.Events());

        timeline.Restart();
        timeline.Pass(minutes: 30);
        timeline.Silence([599]);
        timeline.Pass(minutes: 30);
        Assert.Equal(["Raised station_offline P600"], timeline.Events());

        timeline.Resume(Enumerable.Range(1, 499));
        timeline.Pass(minutes: 15);
        Assert.Equal(["Cleared blackout network", "Raised station_offline P1"], timeline.Events());
    }

    [Fact]
    public void Stations_that_take_minutes_to_find_a_restarted_gateway_raise_nothing()
    {
        _timeline.Silence(Enumerable.Range(0, 12));
        _timeline.Restart();
        _timeline.Pass(minutes: 7);
        _timeline.Resume(Enumerable.Range(0, 12));
        _timeline.Pass(minutes: 30);

        Assert.Empty(_timeline.Events());
    }

    [Fact]
    public void Stations_are_not_blamed_while_the_gateway_has_no_broker()
    {
        _timeline.Watch.SetDeaf(true, _timeline.Now);
        _timeline.Silence(Enumerable.Range(0, 12));
        _timeline.Pass(minutes: 60);
        _timeline.Watch.SetDeaf(false, _timeline.Now);
        _timeline.Pass(minutes: 5);
        _timeline.Resume(Enumerable.Range(0, 12));
        _timeline.Pass(minutes: 30);

        Assert.Empty(_timeline.Events());
    }

    [Fact]
    public void A_fault_that_went_away_while_the_gateway_was_down_clears_with_the_first_report()
    {
        _timeline.Faults[2] =
            [new StationFault(new AlarmKind("high_level", SubjectType.Station, AlarmPriority.High, OnDelayS: 90), "High.")];
        _timeline.Pass(minutes: 2);
        Assert.Empty(_timeline.Events());
        _timeline.Pass(minutes: 1);
        Assert.Equal(["Raised high_level P3"], _timeline.Events());

        _timeline.Faults.Clear();
        _timeline.Restart();
        _timeline.Pass(minutes: 1);
        Assert.Equal(["Cleared high_level P3"], _timeline.Events());
    }
}
