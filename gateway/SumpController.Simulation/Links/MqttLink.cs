using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using MQTTnet;
using MQTTnet.Formatter;
using MQTTnet.Protocol;
using SumpController.Control.Link;
using SumpController.Protocol;

namespace SumpController.Simulation.Links;

/// <summary>A simulated station's real MQTT connection. Like the device, it uses a fresh client for each attempt.</summary>
internal sealed class MqttLink(IPEndPoint broker, Topics topics, string stationId) : ILink, IDisposable
{
    private Attempt? _attempt;

    public LinkState State => _attempt switch
    {
        { Joining.IsCompleted: false } => LinkState.Connecting,
        { Joining.IsCompletedSuccessfully: true, Client.IsConnected: true } => LinkState.Up,
        _ => LinkState.Down,
    };

    public void Connect()
    {
        Close();
        var (client, inbox) = (new MqttClientFactory().CreateMqttClient(), new ConcurrentQueue<InboundMessage>());
        client.ApplicationMessageReceivedAsync += received =>
        {
            var topic = received.ApplicationMessage.Topic;
            var kind = topic == topics.Ack(stationId)
                ? MessageKind.Ack
                : topic == topics.Config(stationId) ? MessageKind.Config : MessageKind.Command;
            inbox.Enqueue(new InboundMessage(kind, received.ApplicationMessage.Payload.ToArray()));
            return Task.CompletedTask;
        };
        _attempt = new Attempt(client, inbox, JoinAsync(client));
    }

    /// <summary>Drops the socket without a goodbye, as a power cut does, so that the broker sends the will.</summary>
    public void Close()
    {
        _attempt?.Client.Dispose();
        _attempt = null;
    }

    public void Publish(byte[] report)
    {
        if (_attempt is { Client: var client })
        {
            _ = PublishOrLoseAsync(client, report);
        }
    }

    public InboundMessage? Receive() => _attempt is not null && _attempt.Inbox.TryDequeue(out var message) ? message : null;

    public void Dispose() => Close();

    private async Task JoinAsync(IMqttClient client)
    {
        await client.ConnectAsync(new MqttClientOptionsBuilder()
            .WithTcpServer(broker.Address.ToString(), broker.Port)
            .WithProtocolVersion(MqttProtocolVersion.V311)
            .WithClientId(stationId)
            .WithKeepAlivePeriod(TimeSpan.FromMinutes(1))
            .WithWillTopic(topics.Status(stationId))
            .WithWillPayload(Topics.Offline)
            .WithWillRetain()
            .Build());
        await client.SubscribeAsync(new MqttClientSubscribeOptionsBuilder()
            .WithTopicFilter(topics.Ack(stationId))
            .WithTopicFilter(topics.Config(stationId))
            .WithTopicFilter(topics.Command(stationId))
            .Build());
        await client.PublishStringAsync(topics.Status(stationId), Topics.Online, retain: true);
    }

    // A failure stays in the task: the controller sends the report again when no ack comes.
    private async Task PublishOrLoseAsync(IMqttClient client, byte[] report) =>
        await client.PublishBinaryAsync(topics.Report(stationId), report, MqttQualityOfServiceLevel.AtLeastOnce);

    private sealed record Attempt(IMqttClient Client, ConcurrentQueue<InboundMessage> Inbox, Task Joining);
}
