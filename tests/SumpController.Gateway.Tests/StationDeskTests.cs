using SumpController.Protocol.Commands;
using SumpController.Protocol.Reports;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests;

public sealed class StationDeskTests
{
    [Fact]
    public void Command_ids_rise_above_one_that_a_station_took_while_the_clock_was_ahead()
    {
        using var gateway = new SteppedGateway(SampleNetworks.OneReach(2));
        var aheadMs = MondayMs + (400 * DayMs);
        gateway.Core.Reports.Accept(0, new Report { Log = "a", Oldest = 1, State = new StationState { CommandId = aheadMs } });

        long Silence(int station) =>
            gateway.Core.Stations.Command(station, CommandActions.Silence, pumpId: null, durationS: null, "tester").Id;

        Assert.Equal([aheadMs + 1, aheadMs + 2, MondayMs], [Silence(0), Silence(0), Silence(1)]);
    }
}
