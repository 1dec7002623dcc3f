using System.Globalization;
using System.Text.RegularExpressions;
using SumpController.Testing;

namespace SumpController.Hardware.Tests;

/// <summary>Runs one of the panel's circuits in ngspice.</summary>
internal static class Circuit
{
    public static string Netlist(string name) => File.ReadAllText(Checkout.PathOf($"hardware/spice/{name}.cir"));

    /// <summary>The circuit's measurements with some parameters changed. An event that never happens is left out.</summary>
    public static Dictionary<string, double> Simulate(string name, params (string Name, double Value)[] parameters)
    {
        var netlist = Netlist(name);
        foreach (var (parameter, value) in parameters)
        {
            var line = new Regex($@"(?m)^\.param {parameter}=.*$");
            Assert.Matches(line, netlist);
            netlist = line.Replace(netlist, string.Create(CultureInfo.InvariantCulture, $".param {parameter}={value}"));
        }

        using var folder = new ScratchFolder();
        var outcome = ChildProcess.Run(Installed.Program("ngspice"), "-b", folder.Write("circuit.cir", netlist));

        // A simulation that gave up half way would look like one in which nothing happened.
        Assert.True(outcome.ExitStatus == 0 && !outcome.Errors.Contains("aborted", StringComparison.Ordinal), outcome.Errors);
        return Regex.Matches(outcome.Output, @"(?m)^([a-z_]+) *= *(\S+e[-+]\d+)")
            .ToDictionary(match => match.Groups[1].Value, match => double.Parse(match.Groups[2].Value, CultureInfo.InvariantCulture));
    }
}
