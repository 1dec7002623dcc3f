using System.Net;
using System.Net.Sockets;
using System.Text;

namespace SumpController.Benchmarks.Serving;

/// <summary>
/// Just enough MQTT 3.1.1 to make load. With a full client library the generator takes more of the machine than the
/// broker does, and hides the difference between two brokers.
/// </summary>
internal sealed class LeanClient : IDisposable
{
    public const int Publish = 3;
    public const int PublishAck = 4;

    private readonly Socket _socket = new(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
    private readonly List<byte> _unsentAcks = [];
    private readonly byte[] _buffer;
    private int _start;
    private int _end;

    private LeanClient(int bufferBytes) => _buffer = new byte[bufferBytes];

    public static async Task<LeanClient> ConnectAsync(int port, string name, string password, string filter, int bufferBytes = 1024)
    {
        var client = new LeanClient(bufferBytes);
        await client._socket.ConnectAsync(IPAddress.Loopback, port);
        byte[] login = password is null ? [0x02, 0, 0, .. Text(name)] : [0xC2, 0, 0, .. Text(name), .. Text(name), .. Text(password)];
        client.Send(0x10, [.. Text("MQTT"), 4, .. login]);
        if ((await client.ReceiveAsync()).Body.Span[1] != 0)
        {
            throw new InvalidOperationException($"The login of {name} was refused.");
        }

        client.Send(0x82, [0, 1, .. Text(filter), 1]);
        await client.ReceiveAsync();
        return client;
    }

    /// <summary>At QoS 1.</summary>
    public void Send(string topic, string text) => Send(0x32, [.. Text(topic), 0, 1, .. Encoding.UTF8.GetBytes(text)]);

    /// <summary>Passes over other packets. The body is valid until the next call.</summary>
    public async ValueTask<ReadOnlyMemory<byte>> ReceiveAsync(int type)
    {
        while (true)
        {
            if (await ReceiveAsync() is var packet && packet.Type == type)
            {
                return packet.Body;
            }
        }
    }

    public void Dispose() => _socket.Dispose();

    private static byte[] Text(string text) => [(byte)(text.Length >> 8), (byte)text.Length, .. Encoding.ASCII.GetBytes(text)];

    private void Send(byte header, byte[] body) => _socket.Send(
        body.Length < 128
            ? [header, (byte)body.Length, .. body]
            : (byte[])[header, (byte)(body.Length | 0x80), (byte)(body.Length >> 7), .. body]);

    private async ValueTask<(int Type, ReadOnlyMemory<byte> Body)> ReceiveAsync()
    {
        while (true)
        {
            if (TryTakePacket() is { } packet)
            {
                return packet;
            }

            if (_unsentAcks.Count > 0)
            {
                _socket.Send([.. _unsentAcks]);
                _unsentAcks.Clear();
            }

            _buffer.AsSpan(_start.._end).CopyTo(_buffer);
            (_start, _end) = (0, _end - _start);
            var received = await _socket.ReceiveAsync(_buffer.AsMemory(_end));
            _end += received > 0 ? received : throw new IOException("The broker closed the connection.");
        }
    }

    // No packet here is longer than 16 KB, so its length takes one or two bytes.
    private (int Type, ReadOnlyMemory<byte> Body)? TryTakePacket()
    {
        if (_end - _start < 3)
        {
            return null;
        }

        var (header, first) = (_buffer[_start], _buffer[_start + 1]);
        var (at, length) = first < 128 ? (_start + 2, first) : (_start + 3, (first & 0x7F) | (_buffer[_start + 2] << 7));
        if (at + length > _end)
        {
            return null;
        }

        _start = at + length;
        if ((header & 0xF6) == 0x32)
        {
            var idAt = at + 2 + _buffer[at + 1];
            _unsentAcks.AddRange([0x40, 2, _buffer[idAt], _buffer[idAt + 1]]);
        }

        return (header >> 4, _buffer.AsMemory(at, length));
    }
}
