using System.CommandLine;
using SumpController.Cli.Terminal;
using SumpController.Design;
using SumpController.Design.Networks;
using SumpController.Files;
using SumpController.Files.RunLogs;
using SumpController.Files.Text;
using SumpController.Files.Times;

namespace SumpController.Cli.Commands;

/// <summary>The options of every command that reads a run log.</summary>
internal sealed class RunLogArguments
{
    private readonly Option<string> _timeZone =
        new("--timezone") { Description = "An IANA time zone to use in place of the network's.", HelpName = "TZ" };

    private readonly Option<string> _from =
        new("--from") { Description = "When the log begins, as 2026-01-05 or 2026-01-05T18:00.", HelpName = "TIME" };

    private readonly Option<string> _to =
        new("--to") { Description = "When the log ends. A date means the midnight that begins it.", HelpName = "TIME" };

    private readonly Option<string> _dateOrder =
        new Option<string>("--date-order") { Description = "Whether the day or the month comes first in 01/02/2026." }
            .AcceptOnlyFromAmong("dmy", "mdy");

    private readonly Option<string> _repeatedHour =
        new Option<string>("--repeated-hour")
        {
            Description = "Which pass of autumn's repeated hour is meant, where the log does not show it.",
        }
            .AcceptOnlyFromAmong("first", "second");

    private readonly Option<string> _encoding =
        new("--encoding") { Description = "The log's code page, such as windows-1250.", HelpName = "NAME" };

    private readonly Option<string[]> _map =
        new("--map") { Description = "The pump that a name in the log stands for. Repeat it for each.", HelpName = "NAME=PUMP" };

    private readonly Option<bool> _skipBadRows = new("--skip-bad-rows") { Description = "Count unreadable rows and go on without them." };

    /// <summary>Adds the options to the command.</summary>
    public RunLogArguments(Command command)
    {
        foreach (var option in new Option[] { _timeZone, _from, _to, _dateOrder, _repeatedHour, _encoding, _map, _skipBadRows })
        {
            command.Options.Add(option);
        }
    }

    public static Argument<string> Runs() =>
        new("RUNS") { Description = "A log of runs or state changes, as CSV or an Excel workbook." };

    /// <summary>The network in the zone given by --timezone, for a command whose results are in clock hours.</summary>
    public Network InTimeZone(ParseResult parsed, Network network) =>
        TimeZoneId(parsed) is { } zone ? network.With(settings: network.Settings with { TimeZoneId = zone }) : network;

    /// <summary>Shows progress, then the warnings.</summary>
    public RunLog Read(ParseResult parsed, string path, Network network, CancellationToken cancellation) =>
        Read(parsed, path, network, Messages.Warning, cancellation);

    public RunLog Read(ParseResult parsed, string path, Network network, Action<string> warn, CancellationToken cancellation)
    {
        var options = new RunLogOptions
        {
            TimeZoneId = TimeZoneId(parsed),
            From = Time(parsed, _from),
            To = Time(parsed, _to),
            DateOrder = parsed.GetValue(_dateOrder) switch { "dmy" => DateOrder.DayFirst, "mdy" => DateOrder.MonthFirst, _ => null },
            RepeatedHour =
                parsed.GetValue(_repeatedHour) switch { "first" => RepeatedHour.First, "second" => RepeatedHour.Second, _ => null },
            CodePage = parsed.GetValue(_encoding) is { } name
                ? InputFile.FindEncoding(name) ?? throw new BadInputException($"--encoding: {InputFile.UnknownEncoding(name)}")
                : null,
            PumpsByName = PumpsByName(parsed.GetValue(_map) ?? []),
            SkipBadRows = parsed.GetValue(_skipBadRows),
        };

        // Written under a progress bar, they would be wiped with it.
        var warnings = new List<string>();
        try
        {
            return ProgressBar.Show(
                "Reading runs", progress => RunLogReader.Read(path, network, options, warnings.Add, progress, cancellation));
        }
        finally
        {
            warnings.ForEach(warn);
        }
    }

    private static WrittenTime? Time(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is not { } text ? null
        : !text.All(char.IsAsciiDigit) && TimeText.TryParse(text, null, out var time) ? time
        : throw new BadInputException($"{option.Name} must be like 2026-01-05 or 2026-01-05T18:00, not {ProblemList.Quote(text)}");

    private static Dictionary<string, string> PumpsByName(string[] pairs)
    {
        var pumps = new Dictionary<string, string>();
        foreach (var pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [not "" and var name, not "" and var pump]
                || !pumps.TryAdd(name, pump))
            {
                throw new BadInputException($"--map must be NAME=PUMP, once for each name, not {ProblemList.Quote(pair)}");
            }
        }

        return pumps;
    }

    private string? TimeZoneId(ParseResult parsed) => parsed.GetValue(_timeZone) is { } name
        ? TimeZones.Find(name) ?? throw new BadInputException($"--timezone: {TimeZones.Unknown(name)}")
        : null;
}
