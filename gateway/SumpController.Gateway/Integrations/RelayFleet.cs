using System.Text;
using SumpController.Design.Networks;
using SumpController.Files;
using SumpController.Gateway.Intake;
using SumpController.Gateway.Mqtt;

namespace SumpController.Gateway.Integrations;

/// <summary>Follows the pumps that have a topic, so that Tasmota, Shelly and ESPHome relays get p and alarms like any station.</summary>
internal sealed class RelayFleet
{
    private const int LongestWordBytes = 64;
    private const long TickIntervalMs = 5000;

    private readonly GatewayCore _gateway;
    private readonly Dictionary<int, RelayStation> _stations = [];
    private readonly HashSet<int> _withoutWill = [];
    private readonly Lock _gate = new();
    private long _nextTickMs;
    private bool _hadBroker;

    public RelayFleet(GatewayCore gateway)
    {
        _gateway = gateway;
        foreach (var (index, pump) in gateway.Network.Pumps.Index())
        {
            if (pump.Topic is { } topic)
            {
                Follow(gateway.Network.StationOfPump(index), pump, topic);
            }
        }

        gateway.Ticking += Tick;
    }

    private static string WordOf(Delivery message) =>
        Encoding.UTF8.GetString(message.Payload.Slice(0, Math.Min(LongestWordBytes, message.Payload.Count))).Trim().ToUpperInvariant();

    private void Follow(int station, Pump pump, string topic)
    {
        _stations.TryAdd(station, new RelayStation(report => _gateway.Reports.Accept(station, report)));
        _gateway.Inbox.Follow(topic, message => ReadState(station, pump, message));
        if (RelayTopics.AvailabilityOf(topic) is { } availability)
        {
            _gateway.Inbox.Follow(availability, message => ReadAvailability(station, WordOf(message) is "ONLINE" or "TRUE"));
        }
        else
        {
            _withoutWill.Add(station);
        }
    }

    private void ReadState(int station, Pump pump, Delivery message)
    {
        var word = WordOf(message);
        if (word is "UNAVAILABLE" or "UNKNOWN" or "OFFLINE")
        {
            ReadAvailability(station, isOnline: false);
        }
        else if (word is "ON" or "1" or "TRUE" or "OFF" or "0" or "FALSE")
        {
            lock (_gate)
            {
                var isOn = word is "ON" or "1" or "TRUE";
                if (message.WasRetained)
                {
                    _stations[station].Recall(pump.Id, isOn, _gateway.Clock.Now);
                }
                else
                {
                    _stations[station].Switch(pump.Id, isOn, _gateway.Clock.Now);
                }
            }
        }
        else
        {
            _gateway.Refusals.Add(
                RefusalKind.Malformed,
                $"a message on {message.Topic} for pump \"{pump.Id}\": {ProblemList.Quote(word)} is neither ON nor OFF");
        }
    }

    private void ReadAvailability(int station, bool isOnline)
    {
        lock (_gate)
        {
            if (isOnline)
            {
                _stations[station].Hear(_gateway.Clock.Now);
            }
            else
            {
                _stations[station].Lose(_gateway.Clock.Now);
                _gateway.Live.Change((watch, now) => watch.Lose(station, now));
            }
        }
    }

    // While the broker is away, switchings are missed, so that time must not count as observed.
    private void Tick()
    {
        lock (_gate)
        {
            var (now, hasBroker) = (_gateway.Clock.Now, _gateway.HasBroker);
            if (now.SteadyMs < _nextTickMs && hasBroker == _hadBroker)
            {
                return;
            }

            foreach (var (station, relays) in _stations)
            {
                if (_hadBroker && !hasBroker)
                {
                    relays.Lose(now);
                }
                else if (hasBroker && !_hadBroker && IsPresumedThere(station))
                {
                    relays.Hear(now);
                }

                relays.Tick(now);
            }

            (_nextTickMs, _hadBroker) = (now.SteadyMs + TickIntervalMs, hasBroker);
        }
    }

    // A relay with no known will is heard only when it switches, so once it has been, its silence is no fault.
    private bool IsPresumedThere(int station) =>
        _withoutWill.Contains(station) && _gateway.Live.Read((_, present) => present[station].Log is not null);
}
