using System.CommandLine;
using SumpController.Cli.Terminal;
using SumpController.Files.Epanet;

namespace SumpController.Cli.Commands.Engineering;

internal static class EpanetExportCommand
{
    public static Command Create()
    {
        var (networkPath, running) = (SharedOptions.Network(), RunningPumps.Option(required: false));
        var command = new Command("epanet", "Write the network as an EPANET .inp file, to standard output.") { networkPath, running };
        command.SetAction(parsed =>
        {
            var given = RunningPumps.Read(parsed.GetRequiredValue(networkPath), parsed.GetValue(running));
            if (EpanetModel.MixesFrictionLaws(given.Solver))
            {
                Messages.Warning(
                    "EPANET takes one friction law, so each roughness is written as the Hazen–Williams C that matches it for "
                    + "these running pumps.");
            }

            Console.Out.Write(EpanetModel.Write(given.Solver, given.Pumps));
        });
        return command;
    }
}
