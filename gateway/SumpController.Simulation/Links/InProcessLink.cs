using System.Collections.Concurrent;
using SumpController.Control.Link;

namespace SumpController.Simulation.Links;

/// <summary>A link without a network: reports go straight to a callback, and answers are handed in from any thread.</summary>
/// <param name="onStatus">Told when the station comes online or goes offline.</param>
internal sealed class InProcessLink(Action<byte[]> onReport, Action<bool>? onStatus = null) : ILink
{
    private readonly ConcurrentQueue<InboundMessage> _inbox = new();
    private InboundMessage? _retainedConfig;

    public LinkState State { get; private set; }

    /// <summary>While false, attempts to connect fail. It does not end a connection: <see cref="Close"/> does.</summary>
    public bool IsReachable { get; set; } = true;

    /// <summary>As with a broker, a configuration is retained, and anything else is lost on a station that is offline.</summary>
    public void Deliver(MessageKind kind, byte[] payload)
    {
        var message = new InboundMessage(kind, payload);
        _retainedConfig = kind == MessageKind.Config ? message : _retainedConfig;
        if (State == LinkState.Up)
        {
            _inbox.Enqueue(message);
        }
    }

    public void Connect()
    {
        if (IsReachable)
        {
            State = LinkState.Up;
            onStatus?.Invoke(true);
            if (_retainedConfig is { } config)
            {
                _inbox.Enqueue(config);
            }
        }
    }

    public void Close()
    {
        if (State == LinkState.Up)
        {
            State = LinkState.Down;
            _inbox.Clear();
            onStatus?.Invoke(false);
        }
    }

    public void Publish(byte[] report) => onReport(report);

    public InboundMessage? Receive() => _inbox.TryDequeue(out var message) ? message : null;
}
