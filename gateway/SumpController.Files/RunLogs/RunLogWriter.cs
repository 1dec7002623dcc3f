using System.Globalization;
using NodaTime;
using SumpController.Files.Tables;

namespace SumpController.Files.RunLogs;

/// <summary>Writes <c>pump,start,stop</c> one run at a time, in ISO 8601 with the zone's offset. The header is written at once.</summary>
internal sealed class RunLogWriter
{
    private readonly CsvWriter _csv;
    private readonly DateTimeZone _zone;

    public RunLogWriter(TextWriter output, string timeZoneId)
    {
        _zone = DateTimeZoneProviders.Tzdb[timeZoneId];
        _csv = new CsvWriter(output);
        _csv.WriteRow("pump", "start", "stop");
    }

    /// <summary>ISO 8601 with the offset, and with milliseconds only where there are some.</summary>
    public static string FormatTime(long unixMs, DateTimeZone zone) =>
        Instant.FromUnixTimeMilliseconds(unixMs).InZone(zone).ToDateTimeOffset()
            .ToString(unixMs % 1000 == 0 ? "yyyy-MM-dd'T'HH:mm:sszzz" : "yyyy-MM-dd'T'HH:mm:ss.fffzzz", CultureInfo.InvariantCulture);

    /// <summary>The times are Unix milliseconds.</summary>
    public void Write(string pumpId, long startMs, long stopMs) =>
        _csv.WriteRow(pumpId, FormatTime(startMs, _zone), FormatTime(stopMs, _zone));
}
