using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Storage;

public sealed class RememberedFiguresTests
{
    [Fact]
    public void A_long_historys_p_is_published_before_it_is_read_again_unless_the_network_has_changed()
    {
        using var gateway = new SteppedGateway(SampleNetworks.OneReach(100), nowMs: MondayMs + (100 * DayMs) + HourMs);
        var station = new PlayedStation("P1", MondayMs);
        station.Run(MondayMs + (7 * HourMs), MondayMs + (7 * HourMs) + (6 * MinuteMs));
        gateway.Deliver(station);
        gateway.Restart();
        var (pump, reach) = (gateway["pumps/P1"].ToString(), gateway["reaches/main"].ToString());

        gateway.Restart(readsHistory: false);
        Assert.Equal((pump, reach), (gateway["pumps/P1"].ToString(), gateway["reaches/main"].ToString()));
        Assert.InRange(gateway["pumps/P1"].GetProperty("days").GetInt32(), 100, 101);

        gateway.Restart(SampleNetworks.OneReach(101), readsHistory: false);
        Assert.Null(gateway.TextOn("sump/v1/default/pumps/P1"));
    }
}
