using SumpController.Design.Limits;
using SumpController.Design.Networks;
using SumpController.Monitoring.Alarms;
using SumpController.Monitoring.Live;

namespace SumpController.Monitoring.Tests;

/// <summary>Plays stations against a watch on a fake clock. Every powered station reports each minute.</summary>
internal sealed class Timeline
{
    private readonly Network _network;
    private readonly HashSet<int> _running = [];
    private readonly HashSet<int> _silent = [];
    private long _elapsedMs;

    public Timeline(Network network)
    {
        _network = network;
        Watch = new NetworkWatch(network, NetworkLimits.Of(network), new AlarmSettings(), WatchMemory.Empty, Now);
        Resume(Enumerable.Range(0, network.Stations.Count));
    }

    public NetworkWatch Watch { get; private set; }

    public long ClockStepMs { get; set; }

    public Moment Now => new(Histories.Epoch + ClockStepMs + _elapsedMs, _elapsedMs);

    public Dictionary<int, StationFault[]> Faults { get; } = [];

    /// <summary>What happened since the last call, as "Raised over_limit main".</summary>
    public string[] Events() =>
        [.. Watch.Alarms.TakeEvents().Select(step => $"{step.Action} {step.Alarm.Key.Kind} {step.Alarm.Key.Subject}")];

    public void RunFirst(int pumps)
    {
        _running.Clear();
        _running.UnionWith(Enumerable.Range(0, pumps));
        ReportAll();
    }

    public void Silence(IEnumerable<int> stations) => _silent.UnionWith(stations);

    public void Resume(IEnumerable<int> stations)
    {
        _silent.ExceptWith(stations);
        ReportAll();
    }

    public void Restart()
    {
        var memory = new WatchMemory([.. Watch.Alarms.All], [.. Enumerable.Range(0, _network.Stations.Count)], [.. _running]);
        Watch = new NetworkWatch(_network, NetworkLimits.Of(_network), new AlarmSettings(), memory, Now);
    }

    public void Pass(int seconds = 0, int minutes = 0)
    {
        for (var second = 0; second < seconds + (60 * minutes); second++)
        {
            _elapsedMs += 1000;
            if (_elapsedMs % 60_000 == 0)
            {
                ReportAll();
            }

            Watch.Tick(Now);
        }
    }

    private void ReportAll()
    {
        foreach (var station in Enumerable.Range(0, _network.Stations.Count).Except(_silent))
        {
            Watch.Hear(station, _running.Contains(station) ? [station] : [], Faults.GetValueOrDefault(station, []), Now);
        }
    }
}
