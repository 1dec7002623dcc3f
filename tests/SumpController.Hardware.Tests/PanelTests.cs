using System.Globalization;
using System.Text.RegularExpressions;
using SumpController.Control.Panel;
using SumpController.Control.Timing;
using SumpController.Testing;

namespace SumpController.Hardware.Tests;

/// <summary>Holds the panel's documents to the firmware and to each other.</summary>
public sealed class PanelTests
{
    private static readonly (string Signal, int Gpio)[] FirmwarePins =
        [.. typeof(PinMap).GetFields().Select(field => (field.Name, (int)field.GetValue(null))).Order()];

    private static readonly string Drawings =
        string.Concat(Directory.GetFiles(Checkout.PathOf("hardware"), "*.svg").Select(File.ReadAllText));

    [Fact]
    public void The_pin_map_has_the_firmware_s_pins() =>
        Assert.Equal(FirmwarePins, Rows("pin-map.md").Where(IsPin).Select(row => (row[1].Trim('`'), (int)Number(row[0]))).Order());

    [Fact]
    public void The_drawings_have_the_firmware_s_pins() =>
        Assert.Equal(
            FirmwarePins,
            Regex.Matches(Drawings, @"GPIO (\d+) (\w+)").Select(pin => (pin.Groups[2].Value, (int)Number(pin.Groups[1].Value))).Order());

    [Fact]
    public void Each_pin_can_do_its_job()
    {
        int[] free = [4, 13, 14, 18, 19, 21, 22, 23, 25, 26, 27, 32, 33, 34, 35, 36, 39];
        var pins = Rows("pin-map.md").Where(IsPin).ToDictionary(row => (int)Number(row[0]), row => row[2]);

        Assert.Subset(free.ToHashSet(), pins.Keys.ToHashSet());
        Assert.All(pins.Where(pin => pin.Value == "output"), pin => Assert.True(pin.Key < 34, "GPIO 34 to 39 are inputs only."));
        Assert.All(pins.Where(pin => pin.Value == "analogue"), pin => Assert.True(pin.Key >= 32, "The first converter has GPIO 32 to 39."));
    }

    [Fact]
    public void The_circuits_and_drawings_have_the_listed_parts()
    {
        var simulated = Regex.Matches(Circuit.Netlist("watchdog") + Circuit.Netlist("loop"), @"(?m)^\.param ([A-Z]+\d+)=(\S+)");
        var drawn = Regex.Matches(Regex.Replace(Drawings, @"\s*<[^>]*>\s*", " "), @"\b([RC]\d+) +(\d[\d.]*[knµ]?)");

        Assert.NotEmpty(simulated);
        Assert.NotEmpty(drawn);
        Assert.All(simulated.Concat(drawn), part => Assert.Equal(ValueOf(part.Groups[1].Value), Number(part.Groups[2].Value)));
    }

    [Fact]
    public void The_shunt_and_the_heartbeat_are_the_firmware_s()
    {
        Assert.Equal(AnalogInputs.LoopShuntOhms, ValueOf("R16"));
        Assert.Contains($" {2 * Uptime.StepMs}m)", Circuit.Netlist("watchdog"), StringComparison.Ordinal);
        Assert.Equal(
            $"{AnalogInputs.CurrentMvPerAmp} mV/A", Rows("parts.md").Single(row => row[0].StartsWith("B2", StringComparison.Ordinal))[1]);
    }

    [Theory]
    [InlineData(0.87)]
    [InlineData(1.14)]
    public void The_selector_s_resistors_give_its_modes_on_any_chip_and_supply(double gain)
    {
        var counts = new[] { double.PositiveInfinity, ValueOf("R21"), ValueOf("R22"), ValueOf("R23") }
            .Select(ohms => Converter.Counts(3.3 * ValueOf("R20") / (ValueOf("R20") + ohms), gain));

        Assert.Equal(
            [(PumpMode.Auto, PumpMode.Auto), (PumpMode.Off, PumpMode.Off), (PumpMode.Hand, PumpMode.Off), (PumpMode.Off, PumpMode.Hand)],
            counts.Select(reading => (AnalogInputs.ModeOf(0, reading), AnalogInputs.ModeOf(1, reading))));
    }

    private static bool IsPin(string[] row) => char.IsDigit(row[0][0]);

    private static IEnumerable<string[]> Rows(string page) => File.ReadLines(Checkout.PathOf($"hardware/{page}"))
        .Where(line => line.StartsWith('|'))
        .Select(line => line[1..].Split('|', StringSplitOptions.TrimEntries));

    private static double ValueOf(string reference) => Number(Rows("parts.md").Single(row => row[0].Split(", ").Any(listed =>
        listed == reference
        || (listed.Split(" to ") is [var first, var last] && first[0] == reference[0] && char.IsDigit(reference[1])
            && Number(first[1..]) <= Number(reference[1..]) && Number(reference[1..]) <= Number(last[1..]))))[1]);

    private static double Number(string value) => double.Parse(
        Regex.Replace(value.Split(' ')[0], "[knuµ]$", prefix => prefix.Value switch { "k" => "e3", "n" => "e-9", _ => "e-6" }),
        CultureInfo.InvariantCulture);
}
