using SumpController.Design.Hydraulics;
using SumpController.Design.Networks;
using SumpController.Design.Sizing;
using SumpController.Files.Reports.Drawing;

namespace SumpController.Files.Reports.Sections;

/// <summary>Long sections along the way to the outlet from the highest head, and along the longest way.</summary>
internal sealed class GradeLineSection(Review review)
{
    private readonly Network _network = review.Network;
    private readonly Pipework _pipework = review.Redesign.Pipework;

    public Html Draw()
    {
        if (!review.Redesign.ChecksHead)
        {
            return $"<p>A grade line needs the length of every reach.</p>";
        }

        var toOutletM = new double[_network.Reaches.Count];
        foreach (var reach in review.Reaches)
        {
            var downstream = _network.DownstreamOf(reach);
            toOutletM[reach] =
                _network.Reaches[reach].LengthM.GetValueOrDefault() + (downstream == Network.Outlet ? 0 : toOutletM[downstream]);
        }

        var highest = review.Reaches.MaxBy(reach => review.Redesign.AsBuilt[reach].PressureHeadM);
        var longest = review.Reaches.MaxBy(reach => toOutletM[reach]);
        var figures = Html.Of($"""
            {Html.If(!WayFrom(longest).Contains(highest), Figure(highest, "through the highest head", toOutletM))}
            {Figure(longest, "the longest way", toOutletM)}
            """);
        return $"""
            <p>The hydraulic grade line over the profile of the main, with every reach at its own critical flow. Its height above the main is
            the pressure head. Those flows do not all come at once, so this is an upper bound.</p>
            {figures}
            """;
    }

    private List<int> WayFrom(int start)
    {
        var way = new List<int>();
        for (var reach = start; reach != Network.Outlet; reach = _network.DownstreamOf(reach))
        {
            way.Add(reach);
        }

        return way;
    }

    private Html Figure(int start, string reason, double[] toOutletM)
    {
        var (way, head, length) = (WayFrom(start), review.Units.Head, review.Units.Length);
        List<(double X, double Y)> Along(Func<int, double?> aboveMainM, double atOutletM = 0) =>
        [
            .. way.Select(
                reach => (length.From(toOutletM[start] - toOutletM[reach]), head.From(_pipework.ElevationM(reach) + (aboveMainM(reach) ?? 0)))),
            (length.From(toOutletM[start]), head.From(_pipework.OutletElevationM(start) + atOutletM)),
        ];
        List<(double X, double Y)> GradeOf(IReadOnlyList<ReachCheck>? checks) =>
            checks is null ? [] : Along(reach => checks[reach].PressureHeadM);

        var ground = Along(_ => 0);
        (string Style, string Label, List<(double X, double Y)> Points)[] lines =
        [
            ("line dashed design", "Existing bores", GradeOf(review.Redesign.Existing)),
            ("line measured", "Proposed bores", GradeOf(review.Redesign.Proposed)),
            ("line dotted excess",
                $"Head limit, {head.Text(review.Settings.MaxHeadM)}", Along(_ => review.Settings.MaxHeadM, review.Settings.MaxHeadM)),
            ("line thin plain", "Main", ground),
        ];
        var levels = lines.SelectMany(line => line.Points).Select(point => point.Y).ToList();
        var distances = Axis.Covering(length.Heading("Distance along the main"), 0, ground[^1].X, steps: 8);
        var chart = new Chart(
            distances with { Max = ground[^1].X, Ticks = [.. distances.Ticks.Where(tick => tick.Value <= ground[^1].X)] },
            Axis.Covering(head.Heading("Elevation"), levels.Min() - (0.1 * (levels.Max() - levels.Min())), levels.Max(), steps: 6),
            height: 250);
        chart.Area(ground, "fill ground");
        foreach (var (style, _, points) in lines)
        {
            chart.Line(points, style);
        }

        foreach (var (index, reach) in way.Index())
        {
            chart.Dot(ground[index].X, ground[index].Y, "dot plain", radius: 2);
            chart.NameStretch(ground[index].X, ground[index + 1].X, review.NameOf(reach));
        }

        var legend = Chart.Legend([.. lines.Where(line => line.Points.Count > 0).Select(line => (line.Style, line.Label))]);
        var caption = $"From {review.NameOf(start)} to the outlet, {reason}";
        return $"<figure><figcaption>{caption}</figcaption>{legend}{chart.Draw(caption)}</figure>";
    }
}
