using System;
using SumpController.Protocol.Json;

namespace SumpController.Protocol.Reports;

internal static class ReportCodec
{
    /// <exception cref="MalformedMessageException">With the cause.</exception>
    public static Report Read(byte[] bytes, int offset, int length)
    {
        var json = new JsonReader(bytes, offset, length);
        var report = new Report { Boot = Wire.Absent, UpMs = Wire.Absent };
        string? log = null;
        string[]? running = null;
        json.BeginObject("a report");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "log":
                    log = json.Id(key);
                    break;
                case "boot":
                    report.Boot = json.Number(key);
                    break;
                case "up_ms":
                    report.UpMs = json.Number(key);
                    break;
                case "oldest":
                    report.Oldest = json.Number(key);
                    break;
                case "newest":
                    report.Newest = json.NumberOrAbsent();
                    break;
                case "running":
                    running = json.Ids(key);
                    break;
                case "records":
                    report.Records = ReadRecords(json, key);
                    break;
                case "state":
                    report.State = StationStateCodec.Read(json);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.End();
        report.Log = log ?? throw JsonReader.Missing("log");
        JsonReader.Required(report.Boot, "boot");
        JsonReader.Required(report.UpMs, "up_ms");
        report.Running = running ?? throw JsonReader.Missing("running");
        return report;
    }

    public static byte[] Write(Report report)
    {
        var json = new JsonWriter();
        json.BeginObject();
        json.Text("log", report.Log);
        json.Number("boot", report.Boot);
        json.Number("up_ms", report.UpMs);
        json.Number("oldest", report.Oldest);
        json.Number("newest", report.Newest);
        json.Texts("running", report.Running);
        json.BeginArray("records");
        foreach (var record in report.Records)
        {
            WriteRecord(json, record);
        }

        json.EndArray();
        if (report.State is { } state)
        {
            StationStateCodec.Write(json, state);
        }

        return json.Finish();
    }

    private static StationRecord[] ReadRecords(JsonReader json, string key)
    {
        json.BeginArray(key);
        StationRecord[] records = [];
        var count = 0;
        while (json.NextItem())
        {
            if (count == Wire.MaxRecordsPerReport)
            {
                throw JsonReader.Bad(key, "has more than " + Wire.MaxRecordsPerReport + " records");
            }

            records = count < records.Length ? records : Resized(records, count, (2 * count) + 1);
            try
            {
                records[count] = ReadRecord(json);
            }
            catch (MalformedMessageException bad)
            {
                throw new MalformedMessageException("record " + (count + 1) + ": " + bad.Message);
            }

            count++;
        }

        return count == records.Length ? records : Resized(records, count, count);
    }

    private static StationRecord[] Resized(StationRecord[] records, int count, int size)
    {
        var resized = new StationRecord[size];
        Array.Copy(records, resized, count);
        return resized;
    }

    private static StationRecord ReadRecord(JsonReader json)
    {
        var record = new StationRecord();
        json.BeginObject("a record");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "seq":
                    record.Seq = json.Number(key);
                    break;
                case "boot":
                    record.Boot = json.Number(key);
                    break;
                case "up_ms":
                    record.UpMs = json.Number(key);
                    break;
                case "utc_ms":
                    record.UtcMs = json.Number(key);
                    break;
                case "type":
                    record.Type = json.Id(key);
                    break;
                case "pump":
                    record.Pump = json.Id(key);
                    break;
                case "run_ms":
                    record.RunMs = json.Number(key);
                    break;
                case "reason":
                    record.Reason = json.Text(key);
                    break;
                case "start_reason":
                    record.StartReason = json.TextOrNull();
                    break;
                case "fault":
                    record.Fault = json.TextOrNull();
                    break;
                case "id":
                    record.Id = json.NumberOrAbsent();
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        Check(record);
        return record;
    }

    private static void Check(StationRecord record)
    {
        if (JsonReader.Required(record.Seq, "seq") == 0)
        {
            throw JsonReader.Bad("seq", "counts from 1");
        }

        JsonReader.Required(record.Boot, "boot");
        JsonReader.Required(record.UpMs, "up_ms");
        if (record.Type.Length == 0)
        {
            throw JsonReader.Missing("type");
        }

        if (record.Type is RecordTypes.Start or RecordTypes.Stop && record.Pump is null)
        {
            throw JsonReader.Missing("pump");
        }

        if (record.Type == RecordTypes.Stop)
        {
            JsonReader.Required(record.RunMs, "run_ms");
        }
    }

    private static void WriteRecord(JsonWriter json, StationRecord record)
    {
        json.BeginObject();
        json.Number("seq", record.Seq);
        json.Number("boot", record.Boot);
        json.Number("up_ms", record.UpMs);
        json.Number("utc_ms", record.UtcMs);
        json.Text("type", record.Type);
        json.Text("pump", record.Pump);
        json.Number("run_ms", record.RunMs);
        json.Text("reason", record.Reason);
        json.Text("start_reason", record.StartReason);
        json.Text("fault", record.Fault);
        json.Number("id", record.Id);
        json.EndObject();
    }
}
