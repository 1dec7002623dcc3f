using System.Text.RegularExpressions;
using SumpController.Design.Networks;
using SumpController.Files.Reports.Drawing;
using SumpController.Files.Reports.Sections;
using SumpController.Monitoring.Estimates;
using static SumpController.Files.Reports.Wording;

namespace SumpController.Files.Reports;

/// <summary>The engineer's report: one HTML file with no script, which loads nothing and prints on A4 or Letter.</summary>
internal static partial class RedesignReport
{
    /// <param name="analysis">Null gives a check at the design p.</param>
    /// <param name="written">Dates the report.</param>
    public static string Render(Network network, Analysis? analysis, DateTimeOffset? written = null) =>
        Render(new Review(network, analysis), written);

    public static string Render(Review review, DateTimeOffset? written = null)
    {
        var (panels, basis) = (new ReachPanels(review), new BasisSection(review));
        (string Title, Html Body)[] sections =
        [
            ("Findings", Findings(review)),
            ("Design p against measured p", new MeasuredPSection(review).Draw()),
            ("Daily profile", DailyProfileSection.Draw(review)),
            ("Pumps running at once", panels.Simultaneity()),
            ("Flow distributions and limits", panels.Flows()),
            ("Design flow methods compared", DesignFlowSection.Draw(review)),
            ("Grade line", new GradeLineSection(review).Draw()),
            ("Reaches", Reaches(review)),
            ("Data, assumptions and gaps", basis.Draw()),
        ];
        var title = "Pressure sewer review" + (review.Settings.Id == new NetworkSettings().Id ? "" : $": {review.Settings.Id}");
        var version = typeof(RedesignReport).Assembly.GetName().Version?.ToString(3);
        var date = written is { } time ? $" on {basis.DateOf(time.ToUnixTimeMilliseconds())}" : "";
        return Html.Of($"""
            <!DOCTYPE html>
            <html lang='en'>
            <head>
            <meta charset='utf-8'>
            <meta name='viewport' content='width=device-width, initial-scale=1'>
            <meta http-equiv='Content-Security-Policy' content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{title}</title>
            <style>{Html.Trusted(StyleSheet())}</style>
            </head>
            <body>
            <header>
            <h1>{title}</h1>
            <p>{Count(review.Network.Pumps.Count, "pump", "pumps")} on {Count(review.Reaches.Count, "reach", "reaches")}. {basis.Period()}
            Written by SumpController {version}{date}.</p>
            </header>
            <main>
            {Html.Each(sections.Index(), section => $"<section>\n<h2>{section.Index + 1}. {section.Item.Title}</h2>\n{section.Item.Body}\n</section>\n")}
            </main>
            </body>
            </html>

            """).ToString();
    }

    private static Html Findings(Review review) => $"""
        <ul class='findings'>{Html.Each(Finding.AllOf(review), finding => $"""
            <li class='{finding.Urgency.ToString()}'><span class='tag'>{finding.Urgency.ToString()}</span>
            <p><strong>{finding.Headline}</strong> {SpaceBeforeUnit().Replace(finding.Detail, "\u00a0")}</p></li>
            """)}</ul>
        <p class='signatures'><span>Prepared by</span><span>Checked by</span><span>Date</span></p>
        """;

    private static Html Reaches(Review review) => $"""
        <p>Each reach is followed by those upstream of it. A mark ({TextTable.FailMark}) shows a demand that is not met. The scour flow is
        reached once a day at the lower bound of the load, and the critical flow {OnceIn(review.Settings.ReturnPeriodYears)} at its upper
        bound. The head is the pressure head at the upstream end, with every reach at its critical flow. Retention is the time that sewage
        spends in the reach, and then all the way to the outlet. Spare homes could join there if none joined anywhere else.</p>
        {HtmlTable.Of("Loads and limits", ReviewTables.Loads(review))}
        {(review.Redesign.Existing is { } laid ? HtmlTable.Of("Existing bores", ReviewTables.Bores(review, laid)) : null)}
        {HtmlTable.Of("Proposed bores", ReviewTables.Bores(review, review.Redesign.Proposed))}
        """;

    [GeneratedRegex(@"(?<=\d) (?=%|(m|mm|ft|in|L|gpm)\b)")]
    private static partial Regex SpaceBeforeUnit();

    private static string StyleSheet()
    {
        using var text = new StreamReader(typeof(RedesignReport).Assembly.GetManifestResourceStream(typeof(RedesignReport), "report.css")!);
        return text.ReadToEnd();
    }
}
