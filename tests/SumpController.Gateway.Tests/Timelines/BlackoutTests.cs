using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Timelines;

public sealed class BlackoutTests
{
    private const long EveningMs = MondayMs + (18 * HourMs);

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(8)]
    public void A_blackout_of_500_stations_and_its_recovery_make_at_most_three_notifications(int hours)
    {
        using var town = new WatchedVillage(SampleNetworks.Branched(500, branches: 9), EveningMs - HourMs);
        town.LiveUntil(EveningMs);
        town.Village.SetPower(false);
        town.LiveUntil(EveningMs + (hours * HourMs));
        Assert.Equal(["network/blackout"], town.Gateway.Raised);

        town.Village.SetPower(true);
        town.LiveUntil(EveningMs + ((hours + 5) * HourMs));

        Assert.True(town.Notifications.Count <= 3, string.Join('\n', town.Notifications.Select(posted => posted["text"])));
        Assert.Contains("500 of 500 stations fell silent", town.Notifications[0]["text"]);
        Assert.False(town.Gateway.IsActive("network/blackout"));
        Assert.Equal(0, town.Gateway["reaches/trunk"].GetProperty("unknown").GetInt32());
        Assert.All(town.Gateway.Stored.Pumps, pump => Assert.True(pump.Profile[(18 + hours) % 24] is null or 0));
    }

    [Fact]
    public void A_restart_of_the_gateway_makes_no_alarm()
    {
        using var town = new WatchedVillage(SampleNetworks.Branched(100, branches: 3), EveningMs - HourMs);
        town.LiveUntil(EveningMs);
        town.Gateway.Restart();
        town.LiveUntil(EveningMs + HourMs);

        Assert.Empty(town.Gateway.Raised);
    }

    [Fact]
    public void A_station_that_does_not_come_back_with_the_rest_gets_its_own_alarm()
    {
        using var town = new WatchedVillage(SampleNetworks.Branched(100, branches: 3), EveningMs - HourMs);
        town.LiveUntil(EveningMs);
        town.Village.SetPower(false);
        town.LiveUntil(EveningMs + HourMs);
        town.Village.SetPower(true);
        town.Village.Stations[6].HasPower = false;
        town.LiveUntil(EveningMs + (2 * HourMs));

        Assert.Equal(["network/blackout", "P7/station_offline"], town.Gateway.Raised);
    }
}
