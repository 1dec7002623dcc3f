namespace SumpController.Testing;

/// <summary>Runs the built command as a process.</summary>
internal static class Sumpctl
{
    // The tests run from bin/<configuration>/<framework>, and the command is built to the same place in its project.
    private static readonly DirectoryInfo Output = new(AppContext.BaseDirectory);

    public static string Assembly { get; } =
        Checkout.PathOf($"gateway/SumpController.Cli/bin/{Output.Parent.Name}/{Output.Name}/sumpctl.dll");

    public static Outcome Run(params IEnumerable<string> arguments) => ChildProcess.Run("dotnet", arguments.Prepend(Assembly));

    public static ChildProcess Start(params IEnumerable<string> arguments) => new("dotnet", arguments.Prepend(Assembly));
}
