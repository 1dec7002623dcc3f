using SumpController.Control.Sensing;
using SumpController.Simulation.Stations;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Timelines;

public sealed class InjectedFaultTests
{
    [Fact]
    public void A_leak_a_stuck_float_a_dead_pump_and_wear_are_each_found_and_told()
    {
        using var town = new WatchedVillage(PipedNetworks.Of(9, boreMm: 40, lengthM: 100), MondayMs);
        var stations = town.Village.Stations;
        town.LiveUntil(MondayMs + (9 * DayMs));
        Assert.Empty(town.Notifications);

        stations[1].LeakLps = 0.01;
        stations[2].Sensors.Floats[Mark.On] = FloatFault.StuckDown;
        stations[3].Pumps[0].IsDead = true;
        stations[4].Pumps[0].Condition = 0.65;
        town.LiveUntil(MondayMs + (16 * DayMs));

        var told = town.Notifications.SelectMany(posted => posted.Json.GetProperty("raised").EnumerateArray())
            .Select(alarm => $"{alarm.GetProperty("subject")}/{alarm.GetProperty("kind")}").ToHashSet();
        Assert.Superset(new HashSet<string> { "P2/rising_p", "P3/on_float_stuck", "P4/high_level", "P5/longer_runs" }, told);
        Assert.All(told, alarm => Assert.Matches("^P[2-5]/", alarm));
    }
}
