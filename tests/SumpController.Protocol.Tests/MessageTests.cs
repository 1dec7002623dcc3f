using System.Text;
using SumpController.Protocol.Configuration;
using SumpController.Protocol.Reports;

namespace SumpController.Protocol.Tests;

public sealed class MessageTests
{
    private const string Record = """{"seq":1,"boot":1,"up_ms":0,"type":"boot"}""";

    [Theory]
    [InlineData("report", "", "not valid JSON: expected a value before the end")]
    [InlineData("report", "[]", "a report must be a JSON object")]
    [InlineData("report", """{"log":"a","boot":1,"up_ms":0}""", "\"running\" is missing")]
    [InlineData("report", """{"log":"a","boot":1.5}""", "\"boot\" must be a whole number from 0 to 9007199254740991")]
    [InlineData("report", """{"running":[1]}""", "\"running\" must be an array of strings")]
    [InlineData("report", """{"records":[{"seq":0}]}""", "record 1: \"seq\" counts from 1")]
    [InlineData("report", """{"records":[{"seq":1,"boot":1,"up_ms":0,"type":"start"}]}""", "record 1: \"pump\" is missing")]
    [InlineData("report", """{"records":[{"seq":1,"boot":1,"up_ms":0,"type":"stop","pump":"P"}]}""", "record 1: \"run_ms\" is missing")]
    [InlineData("ack", """{"log":"a","seq":1} x""", "not valid JSON: expected the end at byte 21")]
    [InlineData("command", """{"id":1,"action":"silence"}""", "\"expires_utc_ms\" is missing")]
    [InlineData("command", """{"id":1,"expires_utc_ms":1,"action":"hold"}""", "\"duration_s\" is missing")]
    [InlineData("command", """{"duration_s":86401}""", "\"duration_s\" must be a whole number from 1 to 86400")]
    [InlineData("config", """{"settings":{}}""", "\"rev\" is missing")]
    [InlineData("station", """{"version":2}""", "\"version\" must be a whole number from 1 to 1")]
    [InlineData("station", """{"station":"a/b","pumps":["P"]}""", "\"network\" and \"station\" must be given, without /, + or #")]
    [InlineData("station", """{"station":"S","pumps":["P","P"]}""", "\"pumps\" must name one pump, or two different ones")]
    [InlineData("station", """{"station":"S","pumps":["P"],"mqtt":{"tls":true}}""", "\"tls\" needs the authority's certificate in \"ca\"")]
    public void A_refusal_names_its_cause(string kind, string json, string cause) => Assert.Equal(cause, Sample.Refusal(kind, json));

    [Fact]
    public void Unknown_keys_nulls_and_optional_keys_of_another_type_are_passed_over()
    {
        var report = Sample.ReadReport(Sample.ReportWith("""
            "rssi":{"dbm":[-71.5]},"oldest":null,"newest":"soon","state":{"level":3,"faults":[7,{"fault":"new_kind"}],"hand":"no"}
            """));

        Assert.Equal((Wire.Absent, Wire.Absent, null), (report.Oldest, report.Newest, report.State.Level));
        Assert.Equal("new_kind", Assert.Single(report.State.Faults).Name);
    }

    [Fact]
    public void Text_that_the_device_cannot_hold_is_replaced() =>
        Assert.Equal(["a\uFFFDb\uFFFD"], Sample.ReadReport(Sample.ReportWith("\"running\":[\"a\\u0000b\\ud800\"]")).Running);

    [Fact]
    public void A_message_is_read_from_the_middle_of_a_buffer_and_after_a_byte_order_mark()
    {
        byte[] bytes = [.. "{{"u8, .. Encoding.UTF8.Preamble, .. """{"log":"a","seq":12}"""u8, .. "34"u8];

        Assert.Equal(12, AckCodec.Read(bytes, 2, bytes.Length - 4).Seq);
    }

    [Theory]
    [InlineData("records", Wire.MaxRecordsPerReport, "\"records\" has more than 5000 records")]
    [InlineData("running", Wire.MaxListLength, "\"running\" has more than 256 entries")]
    [InlineData("log", Wire.MaxIdLength, "\"log\" must have 1 to 256 characters")]
    [InlineData("text", Wire.MaxTextLength, "a string is longer than 8192 bytes")]
    [InlineData("depth", Wire.MaxDepth, "JSON is nested more than 32 deep")]
    public void Each_limit_is_exact(string what, int limit, string cause)
    {
        string OfSize(int size) => Sample.ReportWith(what switch
        {
            "records" => $"\"records\":[{string.Join(',', Enumerable.Repeat(Record, size))}]",
            "running" => $"\"running\":[{string.Join(',', Enumerable.Repeat("\"P\"", size))}]",
            "log" => $"\"log\":\"{new string('a', size)}\"",
            "text" => $"\"state\":{{\"refused_reason\":\"{new string('a', size)}\"}}",
            _ => $"\"deep\":{new string('[', size - 1)}{new string(']', size - 1)}",
        });

        Assert.Equal(1, Sample.ReadReport(OfSize(limit)).Boot);
        Assert.Equal(cause, Sample.Refusal("report", OfSize(limit + 1)));
    }

    [Fact]
    public void A_station_file_has_a_limit_and_a_configuration_of_every_setting_is_well_under_its_own()
    {
        var everything = new Settings();
        SettingCatalog.All.ToList().ForEach(info => everything[info.Setting] = info.Max);

        Assert.InRange(ConfigCodec.Write(new Config(Wire.MaxSerial, everything, null)).Length, 0, Config.MaxLength / 2);
        Assert.Equal("the station file is longer than 8000 bytes", Sample.Refusal("station", new string(' ', 8001)));
    }

    [Theory]
    [InlineData("sump/v1/n/stations/S1/report", "S1 report")]
    [InlineData("sump/v1/other/stations/S1/report", null)]
    [InlineData("sump/v1/n/stations//report", null)]
    [InlineData("sump/v1/n/stations/a/b/report", null)]
    [InlineData("sump", null)]
    public void A_stations_topic_is_split_and_no_other(string topic, string? parts) =>
        Assert.Equal(parts, new Topics("n").TryParseStation(topic, out var station, out var leaf) ? $"{station} {leaf}" : null);
}
