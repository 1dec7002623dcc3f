using System.CommandLine;
using System.Data.Common;
using SumpController.Design;

namespace SumpController.Cli.Terminal;

/// <summary>Runs a command and turns its outcome into a message and an exit status.</summary>
internal static class CommandRunner
{
    private const int Failed = 1;
    private const int BadInput = 2;

    // Long enough for the gateway to drain after SIGTERM.
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(20);

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // An id may start with @, which would otherwise name a file of arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
            {
                Messages.Error(error.Message);
            }

            Messages.Note("Add --help to see what the command takes.");
            return BadInput;
        }

        try
        {
            return await parsed.InvokeAsync(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = StopTimeout });
        }
        catch (BadInputException bad)
        {
            foreach (var problem in bad.Problems)
            {
                Messages.Error(problem.ToString());
            }

            return BadInput;
        }
        catch (OperationCanceledException)
        {
            Messages.Note("Stopped before the end.");
            return Failed;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or DbException)
        {
            Messages.Error(failure.Message);
            return Failed;
        }
        catch (Exception fault)
        {
            Messages.Error("sumpctl failed unexpectedly. Please report this:");
            Console.Error.WriteLine(fault);
            return Failed;
        }
    }
}
