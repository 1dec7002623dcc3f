using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Unicode;
using SumpController.Protocol.Json;
using SumpController.Protocol.Reports;

namespace SumpController.Protocol.Tests;

/// <summary>The codec, which the device needs, against System.Text.Json. Every case follows from the seed.</summary>
public sealed class JsonAgreementTests
{
    private static readonly JsonSerializerOptions Unescaped =
        new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping, WriteIndented = true };

    private static readonly string[] Tokens =
    [
        "{", "}", "[", "]", ",", ":", "\"", "\\", "\\u", "\\ud83d", "null", "true",
        "-", ".", "e", "0", "1e400", "9007199254740992", " ", "é", "\0",
    ];

    private readonly Random _random = new(1);

    [Fact]
    public void Any_text_passes_between_the_two_unchanged()
    {
        for (var round = 0; round < 3000; round++)
        {
            var text = SomeText();
            var report = new { log = text, boot = 1, up_ms = 0, running = Array.Empty<string>() };

            Assert.Equal(text, JsonElement.Parse(ReportCodec.Write(new Report { Log = text })).GetProperty("log").GetString());
            Assert.Equal(text, Sample.ReadReport(JsonSerializer.Serialize(report)).Log);
            Assert.Equal(text, Sample.ReadReport(JsonSerializer.Serialize(report, Unescaped)).Log);
        }
    }

    [Fact]
    public void Any_spelling_of_a_number_gives_its_exact_value_if_that_is_a_count()
    {
        var counts = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var text = Pick("", "", "", "-") + (_random.NextInt64() >> _random.Next(64))
                + Pick("", "", ".0", ".000", ".5", ".25") + Pick("", "", "e0", "E+2", "e-1", "e-3", "e7");
            var exact = decimal.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);
            var isCount = exact is >= 0 and <= Wire.MaxNumber && exact == Math.Floor(exact);

            Assert.Equal(
                isCount ? (long)exact : Wire.Absent, new JsonReader(Encoding.ASCII.GetBytes(text), 0, text.Length).NumberOrAbsent());
            counts += isCount ? 1 : 0;
        }

        Assert.InRange(counts, 5000, 15_000);
    }

    [Fact]
    public void A_mangled_message_is_refused_with_a_cause_or_is_valid_JSON_that_reads_the_same_again()
    {
        var samples = Sample.Names.Select(name => (name, Sample.Bytes(name))).ToArray();
        var (read, refused) = (0, 0);
        for (var round = 0; round < 15_000; round++)
        {
            var (name, bytes) = Pick(samples);
            for (var blows = _random.Next(1, 4); blows > 0; blows--)
            {
                bytes = Mangled(bytes);
            }

            Assert.True(IsJson(bytes) == Scans(bytes), $"The two disagree on {Convert.ToHexString(bytes)}.");
            byte[] rewritten;
            try
            {
                rewritten = Sample.Rewrite(name, bytes);
            }
            catch (MalformedMessageException)
            {
                refused++;
                continue;
            }

            Assert.True(IsJson(bytes) && IsJson(rewritten), $"Not JSON, yet read: {Convert.ToHexString(bytes)}.");
            Assert.Equal(rewritten, Sample.Rewrite(name, rewritten));
            read++;
        }

        Assert.True(read > 500 && refused > 1000, $"{read} were read and {refused} refused.");
    }

    private static bool IsJson(byte[] bytes)
    {
        try
        {
            JsonDocument.Parse(bytes).Dispose();
            return Utf8.IsValid(bytes);
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static bool Scans(byte[] bytes)
    {
        try
        {
            var reader = new JsonReader(bytes, 0, bytes.Length);
            reader.Skip();
            reader.End();
            return true;
        }
        catch (MalformedMessageException)
        {
            return false;
        }
    }

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private string SomeText() => string.Concat(
        Enumerable.Range(0, _random.Next(1, 30))
            .Select(_ => _random.Next(1, Pick(0x80, 0x80, 0x800, 0x10000, 0x110000)))
            .Select(point => Rune.IsValid(point) ? char.ConvertFromUtf32(point) : "?"));

    private byte[] Mangled(byte[] bytes)
    {
        var at = _random.Next(bytes.Length + 1);
        var end = Math.Min(bytes.Length, at + _random.Next(Pick(2, 2, 30)));
        byte[] middle = _random.Next(5) switch
        {
            0 => [],
            1 => [(byte)_random.Next(256)],
            2 => [.. bytes[at..end], .. bytes[at..end]],
            _ => Encoding.UTF8.GetBytes(Pick(Tokens)),
        };
        return [.. bytes[..at], .. middle, .. _random.Next(20) == 0 ? [] : bytes[end..]];
    }
}
