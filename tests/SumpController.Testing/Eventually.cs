using System.Diagnostics;

namespace SumpController.Testing;

/// <summary>Waits for what another process will do. The limit only ends a test that has failed; it measures nothing.</summary>
internal static class Eventually
{
    private static readonly TimeSpan GiveUpAfter = TimeSpan.FromSeconds(90);

    public static async Task HoldsAsync(Func<bool> condition, Func<string> explanation = null)
    {
        var waiting = Stopwatch.StartNew();
        while (!condition())
        {
            if (waiting.Elapsed > GiveUpAfter)
            {
                throw new TimeoutException($"It never happened. {explanation?.Invoke()}");
            }

            await Task.Delay(20);
        }
    }
}
