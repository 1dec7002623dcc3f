using System.Text;
using SumpController.Gateway.Mqtt;
using SumpController.Protocol;

namespace SumpController.Gateway.Integrations;

/// <summary>Announces the devices whenever the broker or Home Assistant has started.</summary>
internal sealed class HomeAssistant
{
    /// <summary>Where Home Assistant says that it has started.</summary>
    public const string StatusTopic = "homeassistant/status";

    private const long LeastIntervalMs = 5000;

    private readonly GatewayCore _gateway;
    private readonly IPublisher _publisher;
    private readonly RetiredTopics _retired;
    private volatile bool _isDue;
    private long _nextAllowedMs;

    public HomeAssistant(GatewayCore gateway, RetiredTopics retired, IPublisher publisher)
    {
        (_gateway, _retired, _publisher) = (gateway, retired, publisher);
        gateway.Inbox.Follow(StatusTopic, message => _isDue |= !message.WasRetained && Ascii.Equals(message.Payload, Topics.Online));
        gateway.Republishing += Announce;
        gateway.Ticking += AnswerBirth;
    }

    private void AnswerBirth()
    {
        if (_isDue && _gateway.Clock.SteadyMs >= _nextAllowedMs)
        {
            (_isDue, _nextAllowedMs) = (false, _gateway.Clock.SteadyMs + LeastIntervalMs);

            // It may have been away when a device was removed, and keeps the device until it hears so.
            _retired.Clear();
            Announce();
        }
    }

    private void Announce()
    {
        foreach (var (topic, payload) in new DiscoveryDevices(_gateway.Network).All)
        {
            _publisher.Publish(topic, payload(), retain: true);
        }
    }
}
