using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Timelines;

public sealed class HealthyMonthTests
{
    [Fact]
    public void Thirty_days_of_a_healthy_network_notify_nobody()
    {
        using var town = new WatchedVillage(PipedNetworks.Of(30, boreMm: 51, lengthM: 150), MondayMs);
        town.LiveUntil(MondayMs + (30 * DayMs));

        Assert.Empty(town.Gateway.Raised);
        Assert.Empty(town.Notifications);
        Assert.All(town.Gateway.Stored.Pumps, pump => Assert.Equal((30, true), (pump.Days, pump.Runs > 30)));
    }
}
