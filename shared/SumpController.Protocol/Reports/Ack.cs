using SumpController.Protocol.Json;

namespace SumpController.Protocol.Reports;

/// <summary>The gateway's answer to every report: all of the log up to <see cref="Seq"/> that can still arrive is on disk.</summary>
internal sealed class Ack(string log, long seq, long utcMs)
{
    public string Log { get; } = log;

    public long Seq { get; } = seq;

    public long UtcMs { get; } = utcMs;
}

internal static class AckCodec
{
    /// <exception cref="MalformedMessageException">With the cause.</exception>
    public static Ack Read(byte[] bytes, int offset, int length)
    {
        var json = new JsonReader(bytes, offset, length);
        string? log = null;
        var seq = Wire.Absent;
        var utcMs = Wire.Absent;
        json.BeginObject("an ack");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "log":
                    log = json.Id(key);
                    break;
                case "seq":
                    seq = json.Number(key);
                    break;
                case "utc_ms":
                    utcMs = json.Number(key);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.End();
        return new Ack(log ?? throw JsonReader.Missing("log"), JsonReader.Required(seq, "seq"), utcMs);
    }

    public static byte[] Write(Ack ack)
    {
        var json = new JsonWriter();
        json.BeginObject();
        json.Text("log", ack.Log);
        json.Number("seq", ack.Seq);
        json.Number("utc_ms", ack.UtcMs);
        return json.Finish();
    }
}
