using System.CommandLine;

namespace SumpController.Cli.Commands;

/// <summary>Options that mean the same in every command that takes them.</summary>
internal static class SharedOptions
{
    public static Option<string> Network(bool required = true) =>
        new("--network") { Description = "A network folder, or a pumps table on its own.", HelpName = "PATH", Required = required };

    public static Option<string> Data(bool required = true) =>
        new("--data") { Description = "The gateway's data folder.", HelpName = "DIR", Required = required };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON value, in SI units." };
}
