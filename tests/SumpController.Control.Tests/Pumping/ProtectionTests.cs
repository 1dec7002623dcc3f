using SumpController.Control.Panel;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Tests.Pumping;

public sealed class ProtectionTests
{
    [Theory]
    [InlineData(0, "no_start")]
    [InlineData(4000, "dry_run")]
    [InlineData(18_000, "blocked")]
    public void A_wrong_current_trips_the_pump_which_is_retried_and_then_locked_out(int motorMa, string trip) =>
        Drawing(motorMa).Water(Depth.On).Wait(Bench.Hour).Expect(
            "2 start A on_level", $"7 stop A {trip}", $"7 fault A {trip}",
            "127 start A on_level", $"132 stop A {trip}", "132 fault A locked_out");

    [Fact]
    public void The_inrush_is_not_a_blockage()
    {
        var bench = Drawing(24_000).Water(Depth.On).Wait(5);

        bench.MotorMa[0] = 8000;

        bench.Wait(60).Expect("2 start A on_level");
    }

    [Fact]
    public void A_good_run_forgives_the_trips()
    {
        var bench = Drawing(18_000).Water(Depth.On).Wait(100).Forget();

        bench.MotorMa[0] = 8000;

        bench.Wait(60).Water(Depth.Low).Wait(10).Expect("27 start A on_level", "62 stop A off_level", "62 fault_cleared A blocked");
    }

    [Fact]
    public void A_blocked_pump_stays_locked_out_at_a_high_level_until_the_button_is_held() =>
        Drawing(18_000).Water(Depth.On).Wait(600).Forget()
            .Water(Depth.High).Wait(Bench.Hour).Expect("12 fault high_level")
            .Press(1).Wait(10).Expect()
            .Press(6).Expect("5 start A high_level", "5 fault_cleared A blocked", "5 fault_cleared A locked_out");

    [Theory]
    [InlineData(4, "2 start A high_level")]
    [InlineData(2, "1202 start A on_level")]
    public void A_pump_locked_out_for_running_dry_is_tried_again_when_the_level_is_or_may_be_high(int floats, string start)
    {
        var bench = Drawing(4000, floats).Water(Depth.On).Wait(600).Water(Depth.Low).Wait(600).Forget();

        bench.MotorMa[0] = 8000;

        bench.Water(Depth.High).Wait(floats == 2 ? 1210 : 10).Expect(start);
    }

    [Fact]
    public void Moving_the_switch_resets_a_lock_out() =>
        Drawing(18_000).Water(Depth.On).Wait(600).Forget()
            .Switch(PumpMode.Off).Wait(1).Expect("0.3 mode A off", "0.3 fault_cleared A blocked", "0.3 fault_cleared A locked_out");

    [Fact]
    public void A_dead_current_transducer_does_not_keep_the_pump_from_a_high_level() =>
        Drawing(0).Water(Depth.On).Wait(600).Forget()
            .Water(Depth.High).Wait(200).Expect("2 start A high_level", "12 fault high_level");

    [Fact]
    public void Current_with_the_contactor_open_is_a_weld_and_is_reported_as_running()
    {
        var bench = Drawing(8000).Online();

        bench.IsWelded = true;
        bench.Wait(10).Expect("2 fault A welded_contactor");
        Assert.Equal(["A"], bench.Gateway.Reports[^1].Running);

        bench.IsWelded = false;
        bench.Wait(10).Expect("2 fault_cleared A welded_contactor");
    }

    [Fact]
    public void No_run_passes_the_maximum() =>
        Bench.Simplex((Setting.MaxRunS, 100), (Setting.TripRetries, 1)).Water(Depth.On).Wait(1000).Expect(
            "2 start A on_level", "102 stop A max_run", "102 fault A long_run", "222 start A on_level", "322 stop A max_run",
            "322 fault A locked_out");

    [Fact]
    public void An_overloaded_motor_is_not_started_until_its_contact_has_reset() =>
        Bench.Simplex().Water(Depth.On).Wait(10).Forget()
            .Set(inputs => inputs.Overloaded[0] = true).Wait(600).Expect("0.2 stop A overload", "0.2 fault A overload")
            .Set(inputs => inputs.Overloaded[0] = false).Wait(10).Expect("0.2 start A on_level");

    [Fact]
    public void Low_voltage_stops_the_pump_until_it_has_been_good_for_a_while() =>
        Bench.Simplex().Water(Depth.On).Wait(10).Forget()
            .Set(inputs => inputs.LowVoltage = true).Wait(30).Expect("0.5 fault low_voltage", "0.5 stop A low_voltage")
            .Set(inputs => inputs.LowVoltage = false).Wait(30).Expect("10 fault_cleared low_voltage", "10 start A on_level");

    [Fact]
    public void The_button_silences_the_buzzer_but_not_the_lamp_and_not_what_goes_wrong_next()
    {
        var bench = Bench.Simplex((Setting.SilenceS, 600)).Switch(PumpMode.Off);
        (bool Lamp, bool Buzzer) After(double seconds) => (bench.Wait(seconds).Outputs.Lamp, bench.Outputs.Buzzer);

        bench.Water(Depth.High);
        Assert.Equal((false, false), After(11));
        Assert.Equal((true, true), After(2));
        bench.Press(0.5);
        Assert.Equal((true, false), After(590));
        Assert.Equal((true, true), After(20));
        bench.Press(0.5).Water(Depth.Emergency);
        Assert.Equal((true, true), After(3));
        bench.Water(Depth.Low);
        Assert.Equal((false, false), After(3));
    }

    private static Bench Drawing(int motorMa, int floats = 4)
    {
        var bench = Bench.Simplex(
            (Setting.CurrentSensing, 1), (Setting.DryBelowMa, 5000), (Setting.BlockedAboveMa, 14_000), (Setting.TripRetries, 1),
            (Setting.Floats, floats));
        bench.MotorMa[0] = motorMa;
        return bench;
    }
}
