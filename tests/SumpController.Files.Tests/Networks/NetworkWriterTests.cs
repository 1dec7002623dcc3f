using SumpController.Design.Networks;
using SumpController.Files.Networks;
using SumpController.Testing;

namespace SumpController.Files.Tests.Networks;

public sealed class NetworkWriterTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_example_village_reads_back_the_same()
    {
        var village = NetworkReader.Read(Checkout.PathOf("gateway/examples/village"), Assert.Fail);

        Assert.Equal((100, 9, "Europe/London"), (village.Pumps.Count, village.Reaches.Count, village.Settings.TimeZoneId));
        AssertReadsBack(village);
    }

    [Theory]
    [InlineData("=SUM(A1)")]
    [InlineData("'=guarded")]
    [InlineData("-5")]
    [InlineData("@home")]
    [InlineData("O'Neil \"east\", <b>; back\\slash")]
    [InlineData("\"quoted\"")]
    [InlineData("Żółta 7 泵")]
    public void Every_value_and_any_legal_id_reads_back_the_same(string id)
    {
        var settings = new NetworkSettings
        {
            Id = id,
            TimeZoneId = "Asia/Kolkata",
            Units = UnitSystem.Us,
            Exceedance = 1e-5,
            ReturnPeriodYears = 2.5,
            PeakHour = 0,
            OutletElevationM = -1.25,
            MinVelocityMps = 0.7,
            MaxHeadM = 40,
            HeadMarginM = 4,
            DiametersMm = [40.8, 50],
        };
        var pump = new Pump(id, id, id, 1.125, 1.0 / 3)
        {
            Dwellings = 2,
            Persons = 5.5,
            WorkingL = 45,
            ReserveL = 1200,
            CurveId = id,
            ElevationM = -3,
            LateralLengthM = 12,
            LateralDiameterMm = 32.6,
            Topic = "stat/pump 1/POWER",
        };
        Reach[] reaches =
        [
            new(id, null) { LengthM = 1234.567, DiameterMm = 61.4, HazenC = 140, MinorLoss = 1.5, ElevationM = -2, CountLimitOverride = 3 },
            new("spur", id) { RoughnessMm = 0.007, FlowLimitOverrideLps = 2.07 },
        ];

        AssertReadsBack(new Network(settings, [pump], reaches, [new PumpCurve(id, [new(0, 70), new(0.95, 0)])]));
        Assert.DoesNotMatch("(?m)(^|,)\"?[=@]", File.ReadAllText(_folder.PathOf("pumps.csv")));
    }

    private void AssertReadsBack(Network network)
    {
        NetworkWriter.Write(network, _folder.Root);
        var read = NetworkReader.Read(_folder.Root, Assert.Fail);

        Assert.Equal(network.Pumps, read.Pumps);
        Assert.Equal(network.Reaches, read.Reaches);
        Assert.Equivalent(network.Settings, read.Settings, strict: true);
        Assert.Equivalent(network.Curves, read.Curves, strict: true);
    }
}
