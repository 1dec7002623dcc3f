using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Timelines;

public sealed class ChatterTests
{
    [Fact]
    public void A_load_that_keeps_crossing_the_critical_count_becomes_one_standing_alarm_until_it_is_calm()
    {
        using var gateway = new SteppedGateway(SampleNetworks.OneReach(12));
        var stations = Enumerable.Range(1, 9).Select(number => new PlayedStation($"P{number}", MondayMs)).ToList();
        for (var crossing = 0; crossing < 20; crossing++)
        {
            stations.ForEach(station => gateway.Report(station, running: true));
            gateway.Pass(10_000);
            gateway.Report(stations[0], running: false);
            gateway.Pass(20_000);
        }

        Assert.Equal(4, gateway.Raised.Count());
        Assert.True(gateway.IsActive("main/critical_load"));

        gateway.Pass(5 * MinuteMs);
        Assert.False(gateway.IsActive("main/critical_load"));
    }
}
