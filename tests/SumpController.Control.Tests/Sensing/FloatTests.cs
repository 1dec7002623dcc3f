using SumpController.Control.Sensing;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Tests.Sensing;

public sealed class FloatTests
{
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void The_pump_runs_from_the_on_float_to_the_off_float(int floats) =>
        Bench.Simplex((Setting.Floats, floats))
            .Water(Depth.Off).Wait(600).Expect()
            .Water(Depth.On).Wait(10).Expect("2 start A on_level")
            .Water(Depth.Off).Wait(30).Expect()
            .Water(Depth.Low).Wait(10).Expect("2 stop A off_level");

    [Fact]
    public void A_normally_closed_float_opens_as_it_rises() =>
        new Bench(Bench.File(["A"], (Setting.OnFloatNc, 1), (Setting.Stagger, 0))).Float(Mark.On, true).Wait(60).Expect("0 boot power_on")
            .Float(Mark.Off, true).Wait(60).Expect()
            .Float(Mark.On, false).Wait(10).Expect("2 start A on_level");

    [Fact]
    public void The_input_of_a_float_that_is_not_fitted_is_ignored() =>
        Bench.Simplex((Setting.Floats, 2)).Float(Mark.High, true).Wait(600).Expect();

    [Fact]
    public void Ripples_neither_start_nor_stop_the_pump()
    {
        var bench = Bench.Simplex();
        void Ripple(Depth crest, Depth trough)
        {
            for (var wave = 0; wave < 20; wave++)
            {
                bench.Water(crest).Wait(1.9).Water(trough).Wait(0.2);
            }
        }

        Ripple(Depth.On, Depth.Off);
        bench.Expect().Water(Depth.On).Wait(10).Expect("2 start A on_level");
        Ripple(Depth.Low, Depth.Off);
        bench.Expect();
    }

    [Fact]
    public void With_the_on_float_stuck_down_the_high_float_starts_the_pump_until_it_is_mended() =>
        Bench.Simplex((Setting.AlarmDelayS, 60))
            .Water(Depth.High).Float(Mark.On, false).Wait(20).Expect("2 fault float_order", "2 start A high_level")
            .Water(Depth.Off).Wait(100).Expect("2 fault_cleared float_order", "2 fault on_float_stuck")
            .Water(Depth.Low).Wait(60).Expect("2 stop A off_level")
            .Water(Depth.On).Wait(10).Expect("2 fault_cleared on_float_stuck", "2 start A on_level");

    [Fact]
    public void With_the_off_float_stuck_down_runs_are_timed() =>
        Bench.Simplex()
            .Float(Mark.On, true).Wait(10).Expect("2 fault float_order", "2 start A on_level")
            .Float(Mark.On, false).Wait(60).Expect("2 fault_cleared float_order", "2 fault off_float_stuck", "47 stop A timed");

    [Fact]
    public void With_the_off_float_stuck_up_one_run_is_long_and_the_next_are_timed() =>
        Bench.Simplex()
            .Water(Depth.On).Wait(10).Forget()
            .Water(Depth.Off).Wait(400).Expect("302 fault off_float_stuck", "302 stop A timed")
            .Water(Depth.On).Wait(10).Water(Depth.Off).Wait(100).Expect("2 start A on_level", "57 stop A timed");

    [Fact]
    public void With_the_on_float_stuck_up_the_high_float_takes_over() =>
        Bench.Simplex()
            .Water(Depth.On).Wait(40).Forget()
            .Float(Mark.Off, false).Wait(Bench.Hour).Expect("2 fault on_float_stuck", "2 stop A off_level")
            .Water(Depth.High).Wait(5).Expect("2 start A high_level");

    [Fact]
    public void A_high_float_stuck_up_is_found_out_by_pumping_and_the_others_carry_on() =>
        Bench.Simplex((Setting.AlarmDelayS, 600))
            .Float(Mark.High, true).Wait(400)
            .Expect(
                "2 fault float_order", "2 start A high_level",
                "302 fault_cleared float_order", "302 fault high_float_stuck", "302 stop A off_level")
            .Float(Mark.Off, true).Float(Mark.On, true).Wait(10).Expect("2 start A on_level");

    [Fact]
    public void The_last_float_is_given_the_time_to_empty_a_full_sump_before_it_is_blamed() =>
        Bench.Simplex((Setting.Floats, 2))
            .Water(Depth.On).Wait(40).Float(Mark.Off, false).Wait(Bench.Hour).Forget()
            .Float(Mark.Off, true).Wait(700).Expect("2 start A timed", "677.1 fault off_float_stuck", "677.1 stop A timed");

    [Fact]
    public void With_no_float_left_to_start_it_the_pump_runs_by_the_clock() =>
        Bench.Simplex((Setting.Floats, 2))
            .Water(Depth.On).Wait(40).Forget()
            .Float(Mark.Off, false).Wait(10).Expect("2 fault on_float_stuck", "2 stop A off_level")
            .Wait(Bench.Hour).Expect()
            .Float(Mark.Off, true).Wait(20).Expect("2 start A timed")
            .Float(Mark.Off, false).Wait(20).Expect("2 stop A off_level");
}
