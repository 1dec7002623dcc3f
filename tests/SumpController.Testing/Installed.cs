using Xunit;

namespace SumpController.Testing;

/// <summary>Finds the outside programs that some tests run against, and skips the test when one is absent.</summary>
internal static class Installed
{
    public static string Program(string name)
    {
        // Debian puts servers in /usr/sbin, which is not on an ordinary user's path.
        var path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Append("/usr/sbin")
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
            .FirstOrDefault(File.Exists);
        Skip.If(path is null, $"{name} is not installed.");
        return path;
    }

    /// <summary>The folder of a package listed in tests/node/package.json.</summary>
    public static string NodePackage(string name)
    {
        Program("node");
        var path = Checkout.PathOf($"tests/node/node_modules/{name}");
        Skip.IfNot(Directory.Exists(path), $"{name} is not installed: run 'npm ci' in tests/node.");
        return path;
    }
}
