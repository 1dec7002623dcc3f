using SumpController.Design.Networks;
using SumpController.Testing;

namespace SumpController.Gateway.Tests.Timelines;

internal static class PipedNetworks
{
    /// <summary>A trunk and two branches on level ground, all of one bore, with progressing-cavity pumps.</summary>
    public static Network Of(int pumps, double boreMm, double lengthM)
    {
        var bare = SampleNetworks.Branched(pumps, branches: 2);
        return new Network(
            new NetworkSettings { OutletElevationM = 3 },
            [.. bare.Pumps.Select((pump, index) => pump with { CurveId = "cavity", ElevationM = -1, Persons = 1 + (index % 5) })],
            [.. bare.Reaches.Select(reach => reach with { LengthM = lengthM, DiameterMm = boreMm, HazenC = 140, ElevationM = 0 })],
            [new PumpCurve("cavity", [new(0, 85), new(0.48, 60), new(0.69, 30), new(0.9, 0)])]);
    }
}
