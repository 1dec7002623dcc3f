using System.ComponentModel;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;
using Microsoft.Net.Http.Headers;
using NodaTime;
using NodaTime.Text;
using SumpController.Files.Reports;
using SumpController.Files.Tables;
using SumpController.Gateway.History;
using SumpController.Gateway.Http.Api.Pumps;
using SumpController.Monitoring.Estimates;
using Interval = SumpController.Monitoring.Runs.Interval;

namespace SumpController.Gateway.Http.Api;

internal sealed class DownloadRoutes(GatewayCore core)
{
    // Each holds a thread and perhaps a core, and the stations' reports come first.
    private const int MostAtOnce = 4;
    private const int BufferChars = 32 << 10;
    private const string Csv = "text/csv";
    private const string Html = "text/html";

    private int _underWay;

    public void Map(IEndpointRouteBuilder api)
    {
        var downloads = api.MapGroup("/downloads").WithTags("downloads");
        downloads.MapGet("/runs.csv", RunsAsync).Produces<string>(contentType: Csv).WithSummary("The stored runs: pump, start, stop.");
        downloads.MapGet("/p.csv", (Delegate)MeasuredPAsync).Produces<string>(contentType: Csv)
            .WithSummary("Each pump's design and measured p.");
        downloads.MapGet("/episodes.csv", (Delegate)EpisodesAsync).Produces<string>(contentType: Csv)
            .WithSummary("Each reach's latest 500 episodes.");
        downloads.MapGet("/report.html", (Delegate)ReportAsync).Produces<string>(contentType: Html)
            .WithSummary("The redesign report, as one file.");
    }

    private Task RunsAsync(
        HttpContext context, [Description("The first local day, as 2026-01-05.")] string? from,
        [Description("The last local day.")] string? to)
    {
        var period = new Interval(
            MidnightMs("from", from, 0) ?? RunTable.AllTime.StartMs, MidnightMs("to", to, 1) ?? RunTable.AllTime.EndMs);
        return period.IsEmpty
            ? throw HttpProblem.BadRequest("\"from\" must not be after \"to\".")
            : SendAsync(context, "runs.csv", Csv, output =>
                HistoryExports.WriteRuns(output, core.Database, core.Network, period, context.RequestAborted));
    }

    private Task MeasuredPAsync(HttpContext context)
    {
        RequireAnalysis();
        return SendAsync(context, "p.csv", Csv, output =>
        {
            var csv = new CsvWriter(output);
            csv.WriteRow("pump", "station", "reach", "design_p", "p", "p_low", "p_high", "days", "peak_hour", "runs", "run_s");
            foreach (var pump in PumpView.Of(core, [.. Enumerable.Range(0, core.Network.Pumps.Count)]))
            {
                csv.WriteRow(
                    pump.Pump, pump.Station, pump.Reach, pump.DesignP, pump.P, pump.PLow, pump.PHigh, pump.Days, pump.PeakHour,
                    pump.Runs, pump.RunS);
            }
        });
    }

    private Task EpisodesAsync(HttpContext context) =>
        SendAsync(context, "episodes.csv", Csv, output => HistoryExports.WriteEpisodes(output, core.Network, RequireAnalysis()));

    private Task ReportAsync(HttpContext context) =>
        SendAsync(context, "report.html", Html, output =>
            output.Write(RedesignReport.Render(core.Network, RequireAnalysis(), UtcTime.Of(core.Clock.UtcMs))));

    private Analysis RequireAnalysis() => core.History.Latest?.Analysis
        ?? throw new HttpProblem(
            StatusCodes.Status503ServiceUnavailable, "The gateway is still reading its history. Try again in a moment.");

    private long? MidnightMs(string name, string? day, int daysLater) =>
        string.IsNullOrEmpty(day) ? null
        : LocalDatePattern.Iso.Parse(day) is { Success: true, Value: { Year: >= 1970 and < 9999 } date }
            ? DateTimeZoneProviders.Tzdb[core.Network.Settings.TimeZoneId].AtStartOfDay(date.PlusDays(daysLater)).ToInstant()
                .ToUnixTimeMilliseconds()
        : throw HttpProblem.BadRequest($"\"{name}\" must be a date such as 2026-01-05, and not \"{day}\".");

    private async Task SendAsync(HttpContext context, string fileName, string contentType, Action<TextWriter> write)
    {
        try
        {
            if (Interlocked.Increment(ref _underWay) > MostAtOnce)
            {
                throw new HttpProblem(
                    StatusCodes.Status503ServiceUnavailable,
                    $"{MostAtOnce} downloads are under way already. Try again when one has ended.");
            }

            var disposition = new ContentDispositionHeaderValue("attachment");
            disposition.SetHttpFileName($"{core.Network.Settings.Id}-{fileName}");
            context.Response.Headers.ContentDisposition = disposition.ToString();
            context.Response.ContentType = $"{contentType}; charset=utf-8";

            // Years of runs do not fit in memory, so they are written as they are read, on a thread of their own.
            context.Features.GetRequiredFeature<IHttpBodyControlFeature>().AllowSynchronousIO = true;
            await Task.Factory.StartNew(
                () => Write(context.Response.Body, write), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        }
        finally
        {
            Interlocked.Decrement(ref _underWay);
        }
    }

    // Not disposed: after a failure that would send a part of the file as if it were the whole.
    private static void Write(Stream body, Action<TextWriter> write)
    {
        var output = new StreamWriter(body, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false), BufferChars, leaveOpen: true);
        write(output);
        output.Flush();
    }
}
