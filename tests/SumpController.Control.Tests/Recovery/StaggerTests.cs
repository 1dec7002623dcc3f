using SumpController.Control.Storage;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Tests.Recovery;

/// <summary>Unless a test says otherwise, the slot is from 200 s to 260 s of every 600 s, and there is no network.</summary>
public sealed class StaggerTests
{
    private static readonly string[] Booted = ["0 boot power_on", "0 recovery_start power_on"];

    [Fact]
    public void A_full_sump_is_pumped_only_in_its_slot() =>
        AfterBlackout(Depth.On).Wait(1000)
            .Expect([.. Booted, "200 start A recovery", "260 stop A slot_end", "800 start A recovery", "860 stop A slot_end"]);

    [Fact]
    public void A_slot_may_wrap_round_the_end_of_the_cycle() =>
        AfterBlackout(Depth.On, new RecoverySlot(600_000, 570_000, 60_000)).Wait(700)
            .Expect([.. Booted, "3 start A recovery", "30 stop A slot_end", "570 start A recovery", "630 stop A slot_end"]);

    [Fact]
    public void The_slot_holds_for_the_first_hour_even_after_the_sump_was_down() =>
        AfterBlackout(Depth.Low).Wait(3000).Forget()
            .Water(Depth.On).Wait(230).Water(Depth.Low).Wait(470)
            .Expect("200 start A recovery", "232 stop A off_level", "600 recovery_end off_level")
            .Cycle().Expect("2 start A on_level", "42 stop A off_level");

    [Fact]
    public void No_station_stays_in_recovery_for_ever() =>
        AfterBlackout(Depth.On).Wait((4 * Bench.Hour) - 100).Forget().Wait(110)
            .Expect("100 recovery_end time_limit", "100 start A on_level");

    [Fact]
    public void An_emergency_level_overrides_the_slot_until_the_sump_is_below_high() =>
        AfterBlackout(Depth.Emergency).Wait(10)
            .Expect([.. Booted, "2 fault emergency_level", "2 override emergency_level", "3 start A override"])
            .Water(Depth.On).Wait(100).Expect("2 fault_cleared emergency_level", "47 stop A slot_end");

    [Fact]
    public void A_high_level_that_two_slots_fail_to_bring_down_overrides_the_plan() =>
        AfterBlackout(Depth.High).Wait(1000).Forget().Wait(300).Expect("202 override high_level", "202 start A override");

    [Fact]
    public void Where_the_high_float_is_the_last_it_overrides_at_once()
    {
        var bench = new Bench(Bench.File(["A"], (Setting.Floats, 3))).Water(Depth.High);

        bench.Wait(10).Expect([.. Booted, "2 override high_level", "3 start A override"]);
    }

    [Fact]
    public void Only_one_pump_of_two_runs_in_a_slot()
    {
        var file = Bench.File(["A", "B"]);
        file.Slot = new RecoverySlot(600_000, 100_000, 300_000);

        new Bench(file).Water(Depth.On).Wait(800)
            .Expect([.. Booted, "100 start A recovery", "400 stop A slot_end", "700 start B recovery"]);
    }

    [Fact]
    public void Resets_that_come_before_the_slot_do_not_starve_the_pump()
    {
        var bench = AfterBlackout(Depth.On);
        for (var boot = 1; boot <= 6; boot++)
        {
            bench.Wait(100).Expect(Booted).CutPower();
        }

        bench.Wait(100).Expect("0 boot power_on", "0 override repeated_resets", "0 fault repeated_resets", "3 start A on_level");
        bench.Water(Depth.Low).Wait(600).Expect("2 stop A off_level", "500 fault_cleared repeated_resets");
        bench.CutPower().Wait(10).Expect(Booted);
    }

    [Fact]
    public void A_plan_that_arrives_during_a_recovery_is_for_the_next_one() =>
        AfterBlackout(Depth.On).Online()
            .Configure("""{"rev":2,"recovery":{"cycle_ms":600000,"start_ms":50000,"length_ms":60000}}""")
            .Wait(299).Expect("0.1 config", "170 start A recovery", "230 stop A slot_end")
            .CutPower().Wait(300).Expect([.. Booted, "50 start A recovery", "110 stop A slot_end"]);

    [Fact]
    public void A_long_brownout_is_followed_by_a_recovery_too() =>
        AfterBlackout(Depth.Low).Wait(2 * Bench.Hour).Set(inputs => inputs.LowVoltage = true).Water(Depth.On).Wait(600).Forget()
            .Set(inputs => inputs.LowVoltage = false).Wait(230)
            .Expect("10 recovery_start low_voltage", "10 fault_cleared low_voltage", "200 start A recovery");

    [Fact]
    public void Stations_without_a_plan_spread_their_slots_by_their_ids()
    {
        static int StartMs(int number) =>
            new Configuration(new Bench(new StationFile { Station = $"S{number}", Pumps = ["A"] }).Flash).Slot.StartMs;

        var perMinute = Enumerable.Range(1, 1000).CountBy(number => StartMs(number) / 60_000).ToList();

        Assert.Equal(10, perMinute.Count);
        Assert.All(perMinute, minute => Assert.InRange(minute.Value, 70, 130));
    }

    private static Bench AfterBlackout(Depth depth, RecoverySlot slot = null)
    {
        var file = Bench.File(["A"]);
        file.Slot = slot ?? new RecoverySlot(600_000, 200_000, 60_000);
        return new Bench(file).Water(depth);
    }
}
