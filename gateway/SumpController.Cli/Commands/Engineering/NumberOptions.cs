using System.CommandLine;
using System.Globalization;
using SumpController.Design.DesignFlows;
using SumpController.Files.Tables;

namespace SumpController.Cli.Commands.Engineering;

/// <summary>Numeric options that refuse a value which makes no sense, and say what would do.</summary>
internal static class NumberOptions
{
    public const int MostPumps = 1_000_000;

    public static readonly Bounds Chance = new(p => p is >= 0 and <= 1, "between 0 and 1");
    public static readonly Bounds PumpCount =
        new(count => count is >= 1 and <= MostPumps && double.IsInteger(count), $"a whole number from 1 to {MostPumps:N0}");

    public static Option<double?> Of(string name, string helpName, string description, Bounds bounds) => new(name)
    {
        Description = description,
        HelpName = helpName,
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = result =>
        {
            var written = result.Tokens[0].Value;
            var value = double.TryParse(written, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) ? number : double.NaN;
            if (bounds.ProblemWith(value, name, written) is { } problem)
            {
                result.AddError(problem);
            }

            return value;
        },
    };

    public static Option<double?> Exceedance() => Of(
        "--exceedance", "PR", "The share of the peak hour that may be spent above a limit. Usually 0.05.",
        new Bounds(share => share is > 0 and < 1, "above 0 and below 1"));

    public static Option<double?> Capacity() =>
        Of("--capacity", "LPS", $"Each pump's flow in L/s. The default is {Catchment.UsualCapacityLps}.", Bounds.Positive);
}
