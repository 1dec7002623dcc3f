using Xunit;

namespace SumpController.Testing;

/// <summary>Finds files of the repository, and the reference data that may lie beside it.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(string relativePath) => Path.GetFullPath(Path.Combine(Root, relativePath));

    /// <summary>Skips the test when the data is absent.</summary>
    public static string ReferenceData(string relativePath)
    {
        var path = PathOf(Path.Combine("..", "shared", "data", relativePath));
        Skip.IfNot(Path.Exists(path), $"The reference data ../shared/data/{relativePath} is absent.");
        return path;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SumpController.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run only inside the checkout.");
        }

        return folder.FullName;
    }
}
