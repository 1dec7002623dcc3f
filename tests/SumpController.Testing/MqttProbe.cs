using System.Collections.Concurrent;
using System.Text.Json;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;

namespace SumpController.Testing;

internal sealed record Heard(string Topic, string Text, bool Retained)
{
    public JsonElement Json => JsonSerializer.Deserialize<JsonElement>(Text);
}

/// <summary>An ordinary MQTT client on loopback that remembers all it hears.</summary>
internal sealed class MqttProbe : IDisposable
{
    private readonly ConcurrentQueue<Heard> _heard = new();
    private readonly ConcurrentDictionary<string, Heard> _latest = new();

    private MqttProbe() => Client.ApplicationMessageReceivedAsync += received =>
    {
        var message = received.ApplicationMessage;
        _heard.Enqueue(_latest[message.Topic] = new Heard(message.Topic, message.ConvertPayloadToString() ?? "", message.Retain));
        return Task.CompletedTask;
    };

    public IMqttClient Client { get; } = new MqttClientFactory().CreateMqttClient();

    public MqttClientConnectResultCode Result { get; private set; }

    public IReadOnlyCollection<Heard> All => _heard;

    /// <summary>Speaks MQTT 3.1.1 unless the options say otherwise. A refused login is in <see cref="Result"/>.</summary>
    public static async Task<MqttProbe> ConnectAsync(int port, Action<MqttClientOptionsBuilder> options = null)
    {
        var probe = new MqttProbe();
        var builder = new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port).WithProtocolVersion(MqttProtocolVersion.V311);
        options?.Invoke(builder);
        probe.Result = (await probe.Client.ConnectAsync(builder.Build())).ResultCode;
        return probe;
    }

    public static async Task<MqttProbe> ListenAsync(int port, string filter = "#", Action<MqttClientOptionsBuilder> options = null)
    {
        var probe = await ConnectAsync(port, options);
        await probe.SubscribeAsync(filter);
        return probe;
    }

    /// <summary>Returns whether it was granted.</summary>
    public async Task<bool> SubscribeAsync(string filter) =>
        (await Client.SubscribeAsync(filter, MqttQualityOfServiceLevel.AtLeastOnce)).Items
            .Single().ResultCode <= MqttClientSubscribeResultCode.GrantedQoS2;

    public Task PublishAsync(string topic, string text, bool retain = false) =>
        Client.PublishStringAsync(topic, text, MqttQualityOfServiceLevel.AtLeastOnce, retain);

    public Heard Latest(string topic) => _latest.GetValueOrDefault(topic);

    /// <summary>Waits until the topic's latest message is one that fits.</summary>
    public async Task<Heard> AwaitAsync(string topic, Func<Heard, bool> fits = null)
    {
        Heard latest = null;
        await Eventually.HoldsAsync(
            () => (latest = Latest(topic)) is not null && (fits is null || fits(latest)), () => $"The last on {topic} was {latest?.Text}");
        return latest;
    }

    public async Task<JsonElement> AwaitJsonAsync(string topic, Func<JsonElement, bool> fits) =>
        (await AwaitAsync(topic, heard => heard.Text != "" && fits(heard.Json))).Json;

    public void Dispose() => Client.Dispose();
}
