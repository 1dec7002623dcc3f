using System.Text;
using SumpController.Protocol.Commands;
using SumpController.Protocol.Configuration;
using SumpController.Protocol.Reports;
using SumpController.Testing;

namespace SumpController.Protocol.Tests;

/// <summary>The kept messages of version 1, whose file names begin with their kind.</summary>
internal static class Sample
{
    private static readonly string Folder = Checkout.PathOf("tests/fixtures/v1/messages");

    public static IEnumerable<string> Names =>
        Directory.GetFiles(Folder).Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal);

    public static byte[] Bytes(string name) => File.ReadAllBytes(Path.Combine(Folder, name + ".json"));

    /// <summary>Reads a message and writes it again.</summary>
    public static byte[] Rewrite(string name, byte[] bytes) => name.Split('-')[0] switch
    {
        "report" => ReportCodec.Write(ReportCodec.Read(bytes, 0, bytes.Length)),
        "ack" => AckCodec.Write(AckCodec.Read(bytes, 0, bytes.Length)),
        "command" => CommandCodec.Write(CommandCodec.Read(bytes, 0, bytes.Length)),
        "config" => ConfigCodec.Write(ConfigCodec.Read(bytes, 0, bytes.Length)),
        "station" => StationFileCodec.Write(StationFileCodec.Read(bytes, 0, bytes.Length)),
        _ => throw new ArgumentException($"{name} is of no known kind."),
    };

    /// <summary>The smallest report, with more keys.</summary>
    public static string ReportWith(string keys) => $$"""{"log":"a","boot":1,"up_ms":0,"running":[],{{keys}}}""";

    public static Report ReadReport(string json) => ReportCodec.Read(Encoding.UTF8.GetBytes(json), 0, Encoding.UTF8.GetByteCount(json));

    public static string Refusal(string kind, string json) =>
        Assert.Throws<MalformedMessageException>(() => Rewrite(kind, Encoding.UTF8.GetBytes(json))).Message;
}
