using System.CommandLine;
using SumpController.Cli.Terminal;
using SumpController.Files.Networks;
using SumpController.Gateway.History;
using SumpController.Gateway.Storage;

namespace SumpController.Cli.Commands.Operation;

internal static class ImportCommand
{
    public static Command Create()
    {
        var (runs, networkPath, data, json) = (RunLogArguments.Runs(), SharedOptions.Network(), SharedOptions.Data(), SharedOptions.Json());
        var command = new Command(
            "import", "Add a run log to the gateway's database, also while it runs. What is already there stays as it is.")
        {
            runs, networkPath, data, json,
        };
        var logArguments = new RunLogArguments(command);
        command.SetAction((parsed, cancellation) => Task.Run(
            () =>
            {
                var network = NetworkReader.Read(parsed.GetRequiredValue(networkPath), Messages.Warning);
                var log = logArguments.Read(parsed, parsed.GetRequiredValue(runs), network, cancellation);
                var database = Database.OpenOrCreate(parsed.GetRequiredValue(data));
                var counts = ProgressBar.Show(
                    "Storing runs", progress => RunImport.Store(database, network, log.History, progress, cancellation));
                if (counts.InPrunedDays > 0)
                {
                    Messages.Warning($"{counts.InPrunedDays} runs are left out: their days have been pruned, and can take no more.");
                }

                if (parsed.GetValue(json))
                {
                    Results.Json(counts);
                }
                else
                {
                    Results.Line($"Imported {counts.Imported} runs. {counts.AlreadyStored} were already stored.");
                }
            },
            cancellation));
        return command;
    }
}
