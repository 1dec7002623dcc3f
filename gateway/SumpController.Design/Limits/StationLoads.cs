using SumpController.Design.Networks;

namespace SumpController.Design.Limits;

/// <summary>What each station can put into the main. A station is one source: its pumps take turns, each with its own p.</summary>
internal sealed class StationLoads
{
    private readonly Network _network;
    private readonly LoadState[][] _states;

    private StationLoads(Network network, Func<int, int> classesOfPump)
    {
        _network = network;
        _states = [.. network.Stations.Select(station => StatesOf(station, classesOfPump))];
    }

    public static StationLoads Counts(Network network) => new(network, _ => 1);

    public static StationLoads Flows(Network network, FlowClasses classes) =>
        new(network, pump => classes.OfCapacity(network.Pumps[pump].CapacityLps));

    /// <summary>The chance that the pump is the one running. Pumps that take turns cannot have more than the whole hour between them.</summary>
    public static double TurnP(Network network, int pump)
    {
        var pumps = network.Stations[network.StationOfPump(pump)].PumpIndexes;
        return network.Pumps[pump].DesignP / (pumps.Count == 1 ? 1 : Math.Max(1, pumps.Sum(each => network.Pumps[each].DesignP)));
    }

    public LoadDistribution OnReach(int reach, double smallestP)
    {
        var distribution = LoadDistribution.ExactDownTo(smallestP);
        AddAll(distribution, _network.StationsServedBy(reach));
        return distribution;
    }

    /// <summary>
    /// Takes a figure from every reach's distribution, which is valid only during the call. A reach carries on with the
    /// distribution of its largest branch, so no station is added more than log2(n) times.
    /// </summary>
    public TResult[] OnEveryReach<TResult>(double smallestP, Func<int, LoadDistribution, TResult> read)
    {
        var results = new TResult[_network.Reaches.Count];
        var finished = new LoadDistribution?[results.Length];
        foreach (var reach in _network.DepthFirstReaches.Reverse())
        {
            LoadDistribution? distribution = null;
            foreach (var branch in _network.UpstreamOf(reach).OrderByDescending(_network.CountPumpsServedBy))
            {
                if (distribution is null)
                {
                    distribution = finished[branch];
                }
                else
                {
                    AddAll(distribution, _network.StationsServedBy(branch));
                }

                finished[branch] = null;
            }

            distribution ??= LoadDistribution.ExactDownTo(smallestP);
            AddAll(distribution, _network.StationsOn(reach));
            results[reach] = read(reach, distribution);
            finished[reach] = _network.DownstreamOf(reach) == Network.Outlet ? null : distribution;
        }

        return results;
    }

    private void AddAll(LoadDistribution distribution, IEnumerable<int> stations)
    {
        foreach (var station in stations)
        {
            distribution.Add(_states[station]);
        }
    }

    private LoadState[] StatesOf(Station station, Func<int, int> classesOfPump) => station.PumpIndexes is [var only]
        ? [new LoadState(classesOfPump(only), TurnP(_network, only))]
        : [.. station.PumpIndexes.GroupBy(classesOfPump).Select(same => new LoadState(same.Key, same.Sum(pump => TurnP(_network, pump))))];
}
