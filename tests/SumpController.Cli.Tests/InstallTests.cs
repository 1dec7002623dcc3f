using SumpController.Testing;

namespace SumpController.Cli.Tests;

public sealed class InstallTests
{
    [Fact]
    public async Task The_packed_tool_runs_the_demo_and_its_dashboard_outside_the_checkout()
    {
        using var folder = new ScratchFolder();
        var (packages, tools) = (folder.PathOf("packages"), folder.PathOf("tools"));
        var configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;
        Dotnet(
            "pack",
            Checkout.PathOf("gateway/SumpController.Cli"),
            "--no-build",
            "--disable-build-servers",
            "-c",
            configuration,
            "-o",
            packages);
        Dotnet("tool", "install", "SumpController.Cli", "--source", packages, "--tool-path", tools);

        using var demo = await ServedGateway.AwaitAddressesAsync(
            new ChildProcess(Path.Combine(tools, "sumpctl"), "demo", "--mqtt", "0", "--http", "0"));

        using var http = new HttpClient { BaseAddress = demo.Dashboard };
        Assert.Contains("<html", await http.GetStringAsync(new Uri("/", UriKind.Relative)));
        Assert.Contains("design_exceeded", await http.GetStringAsync(new Uri("/api/v1/reaches", UriKind.Relative)));
    }

    private static void Dotnet(params string[] arguments)
    {
        var outcome = ChildProcess.Run("dotnet", arguments);
        Assert.True(outcome.ExitStatus == 0, outcome.Output + outcome.Errors);
    }
}
