using Spectre.Console;

namespace SumpController.Cli.Terminal;

/// <summary>Shows the progress of long work on standard error, when that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>The work reports the share that it has done, from 0 to 1.</summary>
    public static TResult Show<TResult>(string activity, Func<IProgress<double>?, TResult> work) =>
        Show(activity, isOpenEnded: false, work);

    /// <summary>For work that cannot tell how far it is and changes nothing, so that it can be abandoned when cancelled.</summary>
    public static TResult Await<TResult>(string activity, Func<TResult> work, CancellationToken cancellation) =>
        Show(activity, isOpenEnded: true, _ => Task.Run(work, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult());

    private static TResult Show<TResult>(string activity, bool isOpenEnded, Func<IProgress<double>?, TResult> work)
    {
        if (Console.IsErrorRedirected)
        {
            return work(null);
        }

        var progress = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress().AutoClear(true);
        if (isOpenEnded)
        {
            progress.Columns(new TaskDescriptionColumn(), new ProgressBarColumn());
        }

        return progress.Start(context => work(context.AddTask(Markup.Escape(activity), maxValue: 1).IsIndeterminate(isOpenEnded)));
    }
}
