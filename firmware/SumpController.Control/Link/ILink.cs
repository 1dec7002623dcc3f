namespace SumpController.Control.Link;

internal enum LinkState
{
    Down,
    Connecting,
    Up,
}

internal enum MessageKind
{
    Ack,
    Config,
    Command,
}

/// <summary>A message from the gateway, as it came off the station's ack, config or command topic.</summary>
internal sealed class InboundMessage(MessageKind kind, byte[] payload)
{
    public MessageKind Kind { get; } = kind;

    public byte[] Payload { get; } = payload;
}

/// <summary>A station's way to the gateway. No call waits or throws. The controller decides when to connect and when to give up.</summary>
internal interface ILink
{
    LinkState State { get; }

    /// <summary>Begins one attempt. A link that comes up has subscribed, has set its will and has published its status as online.</summary>
    void Connect();

    /// <summary>Ends the connection or the attempt, so that the status becomes offline. The link is then down.</summary>
    void Close();

    /// <summary>Sends a report, or loses it.</summary>
    void Publish(byte[] report);

    /// <summary>The next message that has arrived, or null.</summary>
    InboundMessage? Receive();
}
