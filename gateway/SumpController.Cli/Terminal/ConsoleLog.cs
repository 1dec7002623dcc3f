using SumpController.Gateway;

namespace SumpController.Cli.Terminal;

/// <summary>The gateway's log, on standard error, where systemd and terminals both take it.</summary>
internal sealed class ConsoleLog : IGatewayLog
{
    public void Note(string text) => Messages.Note(text);

    public void Warning(string text) => Messages.Warning(text);
}
