using System.CommandLine;
using SumpController.Cli.Terminal;
using SumpController.Design;
using SumpController.Design.Hydraulics;
using SumpController.Design.Networks;
using SumpController.Files;
using SumpController.Files.Networks;

namespace SumpController.Cli.Commands.Engineering;

/// <summary>A network that can be solved, and the pumps that --running names in it.</summary>
internal sealed record RunningPumps(HydraulicSolver Solver, IReadOnlyList<int> Pumps)
{
    private const string All = "all";

    public Network Network => Solver.Pipework.Network;

    public static Option<string[]> Option(bool required) => new("--running")
    {
        Description = $"The pumps that run, with commas between them, or '{All}'.{(required ? "" : " That is the default.")}",
        HelpName = "A,B,C",
        Required = required,
    };

    /// <summary>Warns of whatever has to stand in for missing data.</summary>
    public static RunningPumps Read(string networkPath, string[]? lists)
    {
        var network = NetworkReader.Read(networkPath, Messages.Warning);

        // An id may itself hold a comma. Given alone, it is taken whole.
        var names = lists is not [_, ..] ? null : lists
            .SelectMany(
                list => network.TryFindPump(list, out _)
                    ? [list]
                    : list.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Distinct().ToList();
        if (names is null || (names is [All] && !network.TryFindPump(All, out _)))
        {
            names = [.. network.Pumps.Select(pump => pump.Id)];
        }

        var pumps = names.ConvertAll(name => network.TryFindPump(name, out var pump) ? pump : -1);
        if (pumps.Contains(-1))
        {
            throw new BadInputException(
                [
                    .. names.Where((_, index) => pumps[index] < 0)
                        .Select(name => new InputProblem($"--running: there is no pump {ProblemList.Quote(name)}")),
                ]);
        }

        var solver = new HydraulicSolver(network);
        foreach (var (_, text) in solver.Pipework.Gaps())
        {
            Messages.Warning(text);
        }

        return new RunningPumps(solver, pumps);
    }
}
