using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Sensing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Tests.Sensing;

public sealed class TransmitterTests
{
    private static readonly (Setting, int) Fitted = (Setting.Transmitter, 1);

    [Fact]
    public void The_pump_runs_between_the_set_levels() =>
        Bench.Simplex(Fitted)
            .Loop(Microamps(399)).Wait(60).Expect()
            .Loop(Microamps(400)).Wait(10).Expect("2.2 start A on_level")
            .Loop(Microamps(300)).Wait(30).Expect()
            .Loop(Microamps(299)).Wait(10).Expect("2.2 stop A off_level");

    [Fact]
    public void A_transmitter_that_measures_down_from_the_lid_is_calibrated_the_other_way() =>
        Bench.Simplex(Fitted, (Setting.LevelAt4MaMm, 2000), (Setting.LevelAt20MaMm, 0)).Loop(18_000).Wait(60).Forget()
            .Loop(16_808).Wait(60).Expect()
            .Loop(16_800).Wait(10).Expect("2.2 start A on_level");

    [Fact]
    public void Spikes_do_not_reach_the_level()
    {
        var bench = Bench.Simplex(Fitted);

        foreach (var spikeUa in new[] { 0, 19_000, 24_000 })
        {
            bench.Loop(spikeUa).Wait(0.2);
            Assert.Equal(250, bench.Controller.Control.Sensors.Transmitter.LevelMm);
            bench.Loop(Microamps(250)).Wait(1);
        }

        bench.Expect();
    }

    [Theory]
    [InlineData(3599, true)]
    [InlineData(3600, false)]
    [InlineData(21_000, false)]
    [InlineData(21_001, true)]
    public void The_loop_is_faulted_outside_its_range(int microamps, bool isFault) =>
        Assert.Equal(isFault, Bench.Simplex(Fitted).Loop(microamps).Wait(5).Controller.Control.Faults.IsActive(Fault.TransmitterRange));

    [Fact]
    public void With_the_loop_open_the_high_float_starts_a_timed_run() =>
        Bench.Simplex(Fitted)
            .Loop(0).Wait(Bench.Hour).Expect("2.2 fault transmitter_range")
            .Float(Mark.High, true).Wait(5).Expect("2 start A high_level")
            .Float(Mark.High, false).Wait(60).Expect("47 stop A timed")
            .Loop(Microamps(250)).Wait(60).Expect("10.2 fault_cleared transmitter_range");

    [Fact]
    public void With_the_loop_open_and_no_float_the_pump_runs_by_the_clock() =>
        Bench.Simplex(Fitted, (Setting.BackupFloats, 0)).Cycle().Loop(0).Wait(42).Forget()
            .Wait(2500).Expect("1100.2 start A timed", "1145.3 stop A timed", "2345.3 start A timed", "2390.4 stop A timed");

    [Fact]
    public void A_reading_that_pumping_does_not_move_is_not_believed() =>
        Bench.Simplex(Fitted)
            .Loop(Microamps(450)).Wait(400).Expect("2.2 start A on_level", "302.3 fault transmitter_stuck", "347.3 stop A timed");

    [Theory]
    [InlineData(250, 25)]
    [InlineData(1000, 350)]
    [InlineData(1900, 800)]
    public void The_volume_follows_the_curve_and_goes_on_along_its_last_line(int levelMm, int litres)
    {
        var bench = Bench.Simplex(
            Fitted, (Setting.Volume1Mm, 500), (Setting.Volume1L, 50), (Setting.Volume2Mm, 1000), (Setting.Volume2L, 350),
            (Setting.Volume3Mm, 1500), (Setting.Volume3L, 600));

        var state = bench.Online().Loop(Microamps(levelMm)).Wait(70).Gateway.State;

        Assert.Equal((levelMm, litres), (state.LevelMm, state.LevelL));
    }

    [Theory]
    [InlineData(300, 4000)]
    [InlineData(1300, 12_000)]
    [InlineData(2300, 20_000)]
    [InlineData(0, 1600)]
    public void The_converter_is_calibrated_by_two_points(int counts, int microamps) =>
        Assert.Equal(microamps, AnalogInputs.LoopUa(counts, new Settings { [Setting.AdcAt4Ma] = 300, [Setting.AdcAt20Ma] = 2300 }));

    private static int Microamps(int levelMm) => 4000 + (8 * levelMm);
}
