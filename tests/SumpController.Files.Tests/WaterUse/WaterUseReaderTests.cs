using SumpController.Design.Demand;
using SumpController.Files.WaterUse;

namespace SumpController.Files.Tests.WaterUse;

public sealed class WaterUseReaderTests : FileTests
{
    [Fact]
    public void Homes_and_draws_come_in_order_and_in_SI()
    {
        var homes = Read(
            "home,start,duration_min,volume_gal\nB,2026-01-05 01:00,1,1\nA,2026-01-05 02:00,2,0\nA,2026-01-05T00:00Z,0.5,10\n");

        Assert.Equal(["A", "B"], homes.Select(home => home.HomeId));
        Assert.Equal([new WaterDraw(1_767_571_200_000, 30, 37.85411784), new WaterDraw(1_767_574_800_000, 120, 0)], homes[0].Draws);
    }

    [Fact]
    public void Bad_rows_are_named() => AssertMessages(
        ProblemsOf(() => Read("home,start,duration_s,volume_l\nA,soon,1,1\nA,2026-01-05 02:00,1,-1\n")), ":2: start 'soon'",
        ":3: volume_l must be 0 or more");

    private IReadOnlyList<HomeWaterUse> Read(string text) =>
        WaterUseReader.Read(Folder.Write("use.csv", text), "Europe/Warsaw", Assert.Fail);
}
