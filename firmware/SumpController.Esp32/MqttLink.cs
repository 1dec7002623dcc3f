using SumpController.Control;
using SumpController.Control.Link;
using SumpController.Protocol.Configuration;

namespace SumpController.Esp32;

/// <summary>The link over Wi-Fi and MQTT, as a fresh session for each attempt: an M2Mqtt client is not safe to use twice.</summary>
internal sealed class MqttLink(StationFile file, Controller controller) : ILink
{
    private MqttSession? _session;

    public LinkState State => _session is null ? LinkState.Down : _session.State;

    public void Connect()
    {
        // A session that still hangs in a call holds a thread and a socket. This attempt fails, rather than add to them.
        if (_session is null || _session.HasEnded)
        {
            _session = new MqttSession(file, controller);
        }
    }

    public void Close() => _session?.Close();

    public void Publish(byte[] report) => _session?.Publish(report);

    public InboundMessage? Receive() => _session?.Receive();
}
