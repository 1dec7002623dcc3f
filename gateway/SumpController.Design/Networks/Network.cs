namespace SumpController.Design.Networks;

/// <summary>
/// Pumps on one or more trees of reaches. Results elsewhere are lists in the order of <see cref="Pumps"/>,
/// <see cref="Stations"/> or <see cref="Reaches"/>. Readers check their input first, since they know its lines.
/// </summary>
internal sealed class Network
{
    /// <summary>What lies downstream of a reach that ends at an outlet.</summary>
    public const int Outlet = -1;

    private readonly Dictionary<string, int> _pumpIndexes;
    private readonly Dictionary<string, int> _stationIndexes;
    private readonly Dictionary<string, int> _reachIndexes;
    private readonly int[] _downstream;
    private readonly int[] _reachOfPump;
    private readonly int[] _stationOfPump;
    private readonly int[] _pumpsServed;
    private readonly ILookup<int, int> _upstream;
    private readonly ILookup<int, int> _stationsOnReach;

    public Network(
        NetworkSettings settings, IReadOnlyList<Pump> pumps, IReadOnlyList<Reach> reaches, IReadOnlyList<PumpCurve>? curves = null)
    {
        Settings = settings;
        Pumps = pumps;
        Reaches = reaches;
        Curves = curves ?? [];
        _pumpIndexes = IndexById(pumps.Select(pump => pump.Id));
        _reachIndexes = IndexById(reaches.Select(reach => reach.Id));
        _downstream = [.. reaches.Select(reach => reach.DownstreamId is null ? Outlet : _reachIndexes[reach.DownstreamId])];
        _reachOfPump = [.. pumps.Select(pump => _reachIndexes[pump.ReachId])];
        Stations =
        [
            .. Enumerable.Range(0, pumps.Count)
                .GroupBy(pump => pumps[pump].StationId)
                .Select(group => new Station(group.Key, _reachOfPump[group.First()], [.. group])),
        ];
        _stationIndexes = IndexById(Stations.Select(station => station.Id));
        _stationOfPump = [.. pumps.Select(pump => _stationIndexes[pump.StationId])];
        _upstream = Enumerable.Range(0, reaches.Count).ToLookup(reach => _downstream[reach]);
        _stationsOnReach = Enumerable.Range(0, Stations.Count).ToLookup(station => Stations[station].ReachIndex);
        DepthFirstReaches = [.. ReachesAbove(Outlet)];
        if (DepthFirstReaches.Count != reaches.Count)
        {
            throw new ArgumentException("The reaches form a loop.", nameof(reaches));
        }

        _pumpsServed = new int[reaches.Count];
        foreach (var reach in _reachOfPump)
        {
            _pumpsServed[reach]++;
        }

        foreach (var reach in DepthFirstReaches.Reverse().Where(reach => _downstream[reach] != Outlet))
        {
            _pumpsServed[_downstream[reach]] += _pumpsServed[reach];
        }
    }

    public NetworkSettings Settings { get; }

    public IReadOnlyList<Pump> Pumps { get; }

    public IReadOnlyList<Station> Stations { get; }

    public IReadOnlyList<Reach> Reaches { get; }

    public IReadOnlyList<PumpCurve> Curves { get; }

    /// <summary>Each reach comes before all those upstream of it, and every branch is contiguous.</summary>
    public IReadOnlyList<int> DepthFirstReaches { get; }

    public bool TryFindPump(string id, out int pump) => _pumpIndexes.TryGetValue(id, out pump);

    public bool TryFindStation(string id, out int station) => _stationIndexes.TryGetValue(id, out station);

    public bool TryFindReach(string id, out int reach) => _reachIndexes.TryGetValue(id, out reach);

    public int ReachOfPump(int pump) => _reachOfPump[pump];

    public int StationOfPump(int pump) => _stationOfPump[pump];

    /// <summary>The next reach towards the outlet, or <see cref="Outlet"/>.</summary>
    public int DownstreamOf(int reach) => _downstream[reach];

    /// <summary>The reaches that flow straight into this one, or into an outlet for <see cref="Outlet"/>.</summary>
    public IEnumerable<int> UpstreamOf(int reach) => _upstream[reach];

    /// <summary>The stations that join this reach itself.</summary>
    public IEnumerable<int> StationsOn(int reach) => _stationsOnReach[reach];

    public int CountPumpsServedBy(int reach) => _pumpsServed[reach];

    /// <summary>The reach's own stations and all those upstream, depth first.</summary>
    public IEnumerable<int> StationsServedBy(int reach) => ReachesAbove(reach).Prepend(reach).SelectMany(StationsOn);

    public IEnumerable<int> PumpsServedBy(int reach) => StationsServedBy(reach).SelectMany(station => Stations[station].PumpIndexes);

    /// <summary>For each reach, a value of every pump that it serves, combined (by a sum or a maximum) in one pass.</summary>
    public TValue[] GatherServed<TValue>(Func<int, TValue> valueOfPump, Func<TValue, TValue, TValue> combine)
        where TValue : struct
    {
        var gathered = new TValue[Reaches.Count];
        for (var pump = 0; pump < Pumps.Count; pump++)
        {
            gathered[_reachOfPump[pump]] = combine(gathered[_reachOfPump[pump]], valueOfPump(pump));
        }

        foreach (var reach in DepthFirstReaches.Reverse().Where(reach => _downstream[reach] != Outlet))
        {
            gathered[_downstream[reach]] = combine(gathered[_downstream[reach]], gathered[reach]);
        }

        return gathered;
    }

    public Network With(NetworkSettings? settings = null, IReadOnlyList<Pump>? pumps = null, IReadOnlyList<Reach>? reaches = null) =>
        new(settings ?? Settings, pumps ?? Pumps, reaches ?? Reaches, Curves);

    private static Dictionary<string, int> IndexById(IEnumerable<string> ids) =>
        ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index, StringComparer.Ordinal);

    // A stack, not recursion: a main can be thousands of reaches long.
    private IEnumerable<int> ReachesAbove(int reach)
    {
        var pending = new Stack<int>(_upstream[reach].Reverse());
        while (pending.TryPop(out var next))
        {
            yield return next;
            foreach (var upstream in _upstream[next].Reverse())
            {
                pending.Push(upstream);
            }
        }
    }
}
