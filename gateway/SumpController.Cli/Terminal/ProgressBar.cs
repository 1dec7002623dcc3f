using Spectre.Console;

namespace SumpController.Cli.Terminal;

/// <summary>Shows the progress of long work on standard error, when that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>The work reports the share that it has done, from 0 to 1.</summary>
    public static TResult Show<TResult>(string activity, Func<IProgress<double>?, TResult> work)
    {
        if (Console.IsErrorRedirected)
        {
            return work(null);
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return console.Progress().AutoClear(true).Start(context => work(context.AddTask(Markup.Escape(activity), maxValue: 1)));
    }
}
