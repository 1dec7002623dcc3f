using SumpController.Design.Networks;

namespace SumpController.Testing;

/// <summary>Small networks for tests of the gateway. Pumps and stations are P1, P2 and so on.</summary>
internal static class SampleNetworks
{
    public static Network OneReach(int pumps, double designP = 0.1, NetworkSettings settings = null) => new(
        settings ?? new NetworkSettings(),
        [.. Enumerable.Range(1, pumps).Select(number => new Pump($"P{number}", $"P{number}", Reach.DefaultId, 0.7, designP))],
        [new Reach(Reach.DefaultId, null)]);

    /// <summary>The pumps are dealt in turn to a trunk and to the branches b1, b2 and so on that feed it.</summary>
    public static Network Branched(int pumps, int branches, double designP = 0.1)
    {
        Reach[] reaches = [new("trunk", null), .. Enumerable.Range(1, branches).Select(number => new Reach($"b{number}", "trunk"))];
        return new Network(
            new NetworkSettings(),
            [
                .. Enumerable.Range(1, pumps)
                    .Select(number => new Pump($"P{number}", $"P{number}", reaches[number % reaches.Length].Id, 0.7, designP)),
            ],
            reaches);
    }
}
