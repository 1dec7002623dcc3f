using SumpController.Control.Link;
using SumpController.Protocol.Reports;
using SumpController.Simulation.Stations;

namespace SumpController.Simulation.Links;

/// <param name="Payload">The bytes as sent; null when the station's connection ended.</param>
internal readonly record struct RecordedMessage(long AtMs, int Station, byte[]? Payload);

/// <summary>
/// Stands in for the network while weeks pass in seconds. It acknowledges each report at once and keeps it with its time,
/// so that a gateway can be given them afterwards in the order in which they happened.
/// </summary>
internal sealed class Recorder
{
    private readonly Village _village;
    private readonly InProcessLink[] _links;
    private readonly Ack?[] _acks;
    private readonly List<RecordedMessage> _messages = [];

    public Recorder(Village village)
    {
        _village = village;
        _links = new InProcessLink[village.Stations.Count];
        _acks = new Ack?[_links.Length];
        for (var station = 0; station < _links.Length; station++)
        {
            Attach(station, village.Stations[station]);
        }
    }

    /// <summary>Returns what the stations sent on the way there, in time order.</summary>
    public IReadOnlyList<RecordedMessage> AdvanceTo(long untilMs)
    {
        _village.AdvanceTo(untilMs);
        var messages = _messages.OrderBy(message => message.AtMs).ToList();
        _messages.Clear();
        return messages;
    }

    private void Attach(int index, SimulatedStation station) => station.Link = _links[index] = new InProcessLink(
        payload =>
        {
            _messages.Add(new RecordedMessage(station.NowMs, index, payload));
            var report = ReportCodec.Read(payload, 0, payload.Length);
            var seq = report.Records is [.., var last]
                ? last.Seq
                : _acks[index] is { } ack && ack.Log == report.Log ? ack.Seq : report.Oldest - 1;
            _links[index].Deliver(MessageKind.Ack, AckCodec.Write(_acks[index] = new Ack(report.Log, seq, station.NowMs)));
        },
        isOnline =>
        {
            if (!isOnline)
            {
                _messages.Add(new RecordedMessage(station.NowMs, index, Payload: null));
            }
        });
}
