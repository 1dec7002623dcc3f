using System.ComponentModel;
using System.Diagnostics;

namespace SumpController.Cli.Commands.Demo;

internal static class DesktopBrowser
{
    /// <summary>Only for a person at a desktop: not in a script, and not over SSH.</summary>
    public static void TryOpen(Uri page)
    {
        var hasDesktop = OperatingSystem.IsLinux() ? IsSet("DISPLAY") || IsSet("WAYLAND_DISPLAY") : !IsSet("SSH_CONNECTION");
        try
        {
            if (hasDesktop && !Console.IsOutputRedirected)
            {
                Process.Start(new ProcessStartInfo(page.ToString()) { UseShellExecute = true })?.Dispose();
            }
        }
        catch (Win32Exception)
        {
            // There is no browser, and the address has been printed.
        }
    }

    private static bool IsSet(string variable) => !string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable));
}
