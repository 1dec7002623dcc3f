using SumpController.Control.Link;
using SumpController.Control.Tests;
using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Design.Recovery;
using SumpController.Protocol.Configuration;
using SumpController.Testing;

namespace SumpController.Simulation.Tests;

public sealed class RecoveryPlanTests
{
    [Fact]
    public void Equal_stations_share_the_limit_end_to_end()
    {
        var slots = PlanOf(SampleNetworks.OneReach(pumps: 12)).Slots;

        Assert.Equal(Enumerable.Range(0, 12).Select(place => new PlannedSlot(600_000, place % 4 * 150_000, 146_000)), slots);
    }

    [Fact]
    public void A_lone_station_may_always_pump() =>
        Assert.Equal([new PlannedSlot(600_000, 0, 600_000)], PlanOf(SampleNetworks.OneReach(pumps: 1)).Slots);

    [Fact]
    public void On_any_tree_with_any_p_no_reach_is_above_its_limit_even_if_boots_differ_by_the_guard() =>
        Assert.All(Enumerable.Range(1, 80), seed =>
        {
            var network = RandomTrees.Of(
                seed, pumps: 20 + seed, reaches: 1 + (seed % 20), outlets: 1 + (seed % 20 / 15), lookBack: 1 + (seed % 5));
            var random = new Random(seed);
            var slots = PlanOf(network, seed % 2 == 0 ? null : SomeP(network, random)).Slots;

            var late = slots.Select(slot => slot with { StartMs = (slot.StartMs + random.Next(RecoveryPlan.GuardMs + 1)) % slot.CycleMs });

            Assert.Equal(0, MostAboveLimit(network, [.. late]));
            Assert.All(slots, slot => Assert.Equal(slot.LengthMs, AsStationReadsIt(slot).LengthMs));
        });

    [Fact]
    public void A_busier_home_gets_a_longer_slot_and_an_empty_one_still_gets_one()
    {
        var network = SampleNetworks.OneReach(pumps: 100);

        var slots = PlanOf(network, [0.04, 0, .. Enumerable.Repeat<double?>(0.02, 98)]).Slots;

        // 15 cycles of 600 s go to weights that add up to 100.5.
        double[] weights = [2, 0.5, 1];
        Assert.Equal(
            weights.Select(weight => (int)(9_000_000 * weight / 100.5) - RecoveryPlan.GuardMs),
            slots.Take(3).Select(slot => slot.LengthMs));
    }

    [Fact]
    public void Noise_in_measured_p_is_no_reason_for_a_new_plan()
    {
        var network = SampleNetworks.OneReach(pumps: 12);
        var inForce = PlanOf(network).Slots;

        Assert.False(PlanOf(network, [0.11, .. new double?[11]]).DiffersMateriallyFrom(inForce));
        Assert.True(PlanOf(network, [0.2, .. new double?[11]]).DiffersMateriallyFrom(inForce));
    }

    [Fact]
    public void Each_station_that_misses_a_new_plan_adds_at_most_one_pump() =>
        Assert.All(Enumerable.Range(1, 40), seed =>
        {
            var (network, random) = (SampleNetworks.Branched(pumps: 100, branches: 6), new Random(seed));
            var (old, slots) = (PlanOf(network).Slots, PlanOf(network, SomeP(network, random)).Slots.ToArray());
            var missed = seed % 5;

            foreach (var station in random.GetItems([.. Enumerable.Range(0, 100)], missed))
            {
                slots[station] = old[station];
            }

            Assert.InRange(MostAboveLimit(network, slots), 0, missed);
        });

    [Fact]
    public void A_new_plan_that_reaches_the_stations_one_by_one_during_a_recovery_breaks_no_limit()
    {
        var network = SampleNetworks.Branched(pumps: 100, branches: 6);
        var (village, next) = (
            new Village(network, new VillageOptions(Ordeal.StartMs)), PlanOf(network, SomeP(network, new Random(1))).Slots);
        var gateways = village.Stations.Select(station => new FarEnd(() => station.NowMs)).ToList();
        var limits = NetworkLimits.Of(network).Reaches;
        foreach (var (blackout, startH) in new[] { 18, 42 }.Index())
        {
            village.AdvanceTo(Ordeal.StartMs + (startH * Ordeal.HourMs));
            village.SetPower(false);
            village.AdvanceTo(village.NowMs + (2 * Ordeal.HourMs));
            village.SetPower(true);
            var peak = 0;
            for (var second = 0; second < 3600; second++)
            {
                if (blackout == 0 && second % 10 == 0 && second / 10 is var station and < 100)
                {
                    var slot = new RecoverySlot(next[station].CycleMs, next[station].StartMs, next[station].LengthMs);
                    gateways[station].Send(MessageKind.Config, ConfigCodec.Write(new Config(2, new Settings(), slot)));
                    (village.Stations[station].HeartbeatMs, village.Stations[station].Link) = (Ordeal.HourMs, gateways[station].Link);
                }

                village.AdvanceTo(village.NowMs + 1000);
                var running = CountByReach(network, station =>
                    village.Stations[station] is { Controller.Control.Stagger.IsOverridden: false, Pumps: [{ IsSwitchedOn: true }] });
                Assert.DoesNotContain(running.Index(), reach => reach.Item > limits[reach.Index].CountLimit);
                peak = Math.Max(peak, running.Max());
            }

            Assert.True(peak > 10);
            Assert.All(gateways, gateway => Assert.Equal(2, gateway.State.ConfigRev));
        }
    }

    private static RecoveryPlan PlanOf(Network network, double?[] measuredP = null) =>
        RecoveryPlan.Of(network, NetworkLimits.Of(network), measuredP);

    private static double?[] SomeP(Network network, Random random) =>
        [.. network.Pumps.Select(_ => random.Next(10) == 0 ? (double?)null : Math.Pow(random.NextDouble(), 4) / 5)];

    private static RecoverySlot AsStationReadsIt(PlannedSlot slot)
    {
        var bytes = ConfigCodec.Write(new Config(1, new Settings(), new RecoverySlot(slot.CycleMs, slot.StartMs, slot.LengthMs)));
        return ConfigCodec.Read(bytes, 0, bytes.Length).Slot;
    }

    // The count can rise only where a slot opens. Two hours cover any slot of two different cycles more than once.
    private static int MostAboveLimit(Network network, PlannedSlot[] slots)
    {
        var limits = NetworkLimits.Of(network).Reaches;
        var cycles = slots.DistinctBy(slot => slot.CycleMs).Count() == 1 ? 1 : 12;
        return slots.SelectMany(slot => Enumerable.Range(1, cycles).Select(cycle => slot.StartMs + (cycle * slot.CycleMs)))
            .Select(atMs => CountByReach(
                network, station => slots[station] is var slot && (atMs + slot.CycleMs - slot.StartMs) % slot.CycleMs < slot.LengthMs))
            .Max(counts => counts.Select((count, reach) => count - limits[reach].CountLimit).Append(0).Max());
    }

    private static int[] CountByReach(Network network, Func<int, bool> isRunning)
    {
        var counts = new int[network.Reaches.Count];
        foreach (var station in Enumerable.Range(0, network.Stations.Count).Where(isRunning))
        {
            var reach = network.ReachOfPump(network.Stations[station].PumpIndexes[0]);
            for (; reach != Network.Outlet; reach = network.DownstreamOf(reach))
            {
                counts[reach]++;
            }
        }

        return counts;
    }
}
