using SumpController.Protocol.Configuration;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests;

public sealed class SlotPlannerTests : IDisposable
{
    private readonly SteppedGateway _gateway = new(SampleNetworks.OneReach(12), nowMs: MondayMs + (10 * DayMs));

    [Fact]
    public void Every_station_is_sent_a_slot_and_the_same_one_after_a_restart()
    {
        var sent = Enumerable.Range(1, 12).Select(number => _gateway[$"stations/P{number}/config"].ToString()).ToList();
        _gateway.Pass(HourMs);
        _gateway.Restart();

        Assert.Equal(sent, Enumerable.Range(1, 12).Select(number => _gateway[$"stations/P{number}/config"].ToString()));
        Assert.Equal(SlotOf("P1").LengthMs, SlotOf("P12").LengthMs);
    }

    [Fact]
    public void A_larger_network_gets_a_new_plan()
    {
        var before = SlotOf("P1").LengthMs;
        _gateway.Restart(SampleNetworks.OneReach(40));

        Assert.InRange(SlotOf("P1").LengthMs, 1, before - 1);
        Assert.Equal(SlotOf("P1").LengthMs, SlotOf("P40").LengthMs);
    }

    [Fact]
    public void Once_p_is_measured_a_heavy_user_gets_the_longer_slot()
    {
        var stations = Enumerable.Range(1, 12).Select(number => new PlayedStation($"P{number}", MondayMs)).ToList();
        foreach (var station in stations)
        {
            foreach (var startMs in Enumerable.Range(0, 10).Select(day => MondayMs + (day * DayMs) + (7 * HourMs)))
            {
                station.Run(startMs, startMs + (station.Id == "P1" ? 10 * MinuteMs : MinuteMs));
            }

            _gateway.Deliver(station);
        }

        _gateway.Pass(HourMs);
        stations.ForEach(station => _gateway.Deliver(station));

        Assert.True(SlotOf("P1").LengthMs > 1.5 * SlotOf("P2").LengthMs);
    }

    public void Dispose() => _gateway.Dispose();

    private RecoverySlot SlotOf(string station)
    {
        var json = System.Text.Encoding.UTF8.GetBytes(_gateway[$"stations/{station}/config"].ToString());
        return ConfigCodec.Read(json, 0, json.Length).Slot;
    }
}
