using System.Text.Json;

namespace SumpController.Benchmarks.Serving;

/// <summary>A station that has one report in flight. A report starts or stops its pump, or holds a whole short run.</summary>
internal sealed class LoadStation(string id, LeanClient client) : IDisposable
{
    public const string Root = "sump/v1/default/";

    private readonly string _reportTopic = $"{Root}stations/{id}/report";
    private readonly long _bootedMs = DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() - 1000;
    private long _startedUpMs;
    private long _seq;

    public LeanClient Client => client;

    public bool IsRunning => _seq % 2 == 1;

    public long Runs => _seq / 2;

    public static async Task<LoadStation> ConnectAsync(int port, string id, string password = null) =>
        new(id, await LeanClient.ConnectAsync(port, id, password, $"{Root}stations/{id}/ack"));

    public void Send(bool running, bool isHeartbeat = false)
    {
        var (upMs, oldest) = (DateTimeOffset.UtcNow.ToUnixTimeMilliseconds() - _bootedMs, _seq + 1);
        var records = isHeartbeat ? "" : IsRunning ? Stop(upMs) : running ? Start(upMs) : $"{Start(upMs - 1)},{Stop(upMs)}";
        var pumps = IsRunning ? $"\"{id}\"" : "";
        client.Send(
            _reportTopic,
            $$"""{"log":"5f3a9c01","boot":1,"up_ms":{{upMs}},"oldest":{{oldest}},"running":[{{pumps}}],"records":[{{records}}]}""");
    }

    public async ValueTask AwaitAckAsync()
    {
        var body = await client.ReceiveAsync(LeanClient.Publish);
        if (SeqOf(body.Span[(2 + body.Span[1])..]) != _seq)
        {
            throw new InvalidOperationException($"{id} did not get the ack for record {_seq}.");
        }
    }

    public void Dispose() => client.Dispose();

    private static long SeqOf(ReadOnlySpan<byte> ack)
    {
        var reader = new Utf8JsonReader(ack);
        while (reader.Read() && !(reader.TokenType == JsonTokenType.PropertyName && reader.ValueTextEquals("seq"u8)))
        {
        }

        return reader.Read() ? reader.GetInt64() : -1;
    }

    private string Start(long upMs) => Record(_startedUpMs = upMs, "\"type\":\"start\",\"reason\":\"on_level\"");

    private string Stop(long upMs) => Record(upMs, $"\"type\":\"stop\",\"run_ms\":{upMs - _startedUpMs},\"reason\":\"off_level\"");

    private string Record(long upMs, string rest) =>
        $$"""{"seq":{{++_seq}},"boot":1,"up_ms":{{upMs}},"utc_ms":{{_bootedMs + upMs}},"pump":"{{id}}",{{rest}}}""";
}
