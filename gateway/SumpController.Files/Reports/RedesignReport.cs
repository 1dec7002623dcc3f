using SumpController.Design.Networks;
using SumpController.Files.Reports.Drawing;
using SumpController.Files.Reports.Sections;
using SumpController.Monitoring.Estimates;
using static SumpController.Files.Reports.Wording;

namespace SumpController.Files.Reports;

/// <summary>The engineer's report: one HTML file with no script, which loads nothing and prints on A4 or Letter.</summary>
internal static class RedesignReport
{
    /// <param name="analysis">Null gives a check at the design p.</param>
    /// <param name="written">Dates the report.</param>
    public static string Render(Network network, Analysis? analysis, DateTimeOffset? written = null) => Render(new Study(network, analysis), written);

    public static string Render(Study study, DateTimeOffset? written = null)
    {
        var (panels, basis) = (new ReachPanels(study), new BasisSection(study));
        (string Title, Html Body)[] sections =
        [
            ("Findings", Findings(study)),
            ("Design p against measured p", new MeasuredPSection(study).Draw()),
            ("Daily profile", DailyProfileSection.Draw(study)),
            ("Pumps running at once", panels.Simultaneity()),
            ("Flow distributions and limits", panels.Flows()),
            ("Design flow methods compared", DesignFlowSection.Draw(study)),
            ("Grade line", new GradeLineSection(study).Draw()),
            ("Reaches", Reaches(study)),
            ("Data, assumptions and gaps", basis.Draw()),
        ];
        var title = $"Pressure sewer review: {study.Settings.Id}";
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
            <p>{Count(study.Network.Pumps.Count, "pump", "pumps")} on {Count(study.Reaches.Count, "reach", "reaches")}. {basis.Period()}
            Written by SumpController {version}{date}.</p>
            </header>
            <main>
            {Html.Each(sections.Index(), section => $"<section>\n<h2>{section.Index + 1}. {section.Item.Title}</h2>\n{section.Item.Body}\n</section>\n")}
            </main>
            </body>
            </html>

            """).ToString();
    }

    private static Html Findings(Study study) => $"""
        <ul class='findings'>{Html.Each(Finding.AllOf(study), finding => $"""
            <li class='{finding.Urgency.ToString()}'><span class='tag'>{finding.Urgency.ToString()}</span>
            <p><strong>{finding.Headline}</strong> {finding.Detail}</p></li>
            """)}</ul>
        """;

    private static Html Reaches(Study study) => $"""
        <p>Each reach is followed by those upstream of it. A mark ({TextTable.FailMark.Trim()}) shows a demand that is not met. The daily flow is
        the highest that comes once a day, and the critical flow comes {OnceIn(study.Settings.ReturnPeriodYears)}. The head is the pressure
        head at the upstream end, with every reach at its critical flow.</p>
        {HtmlTable.Of("Loads and limits", StudyTables.Loads(study))}
        {(study.Redesign.Existing is { } laid ? HtmlTable.Of("Existing bores", StudyTables.Bores(study, laid)) : null)}
        {HtmlTable.Of("Proposed bores", StudyTables.Bores(study, study.Redesign.Proposed))}
        """;

    private static string StyleSheet()
    {
        using var text = new StreamReader(typeof(RedesignReport).Assembly.GetManifestResourceStream(typeof(RedesignReport), "report.css")!);
        return text.ReadToEnd();
    }
}
