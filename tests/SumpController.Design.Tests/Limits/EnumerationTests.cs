using CsCheck;
using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Tests.Limits;

/// <summary>The limits against their definition: every state of every station, written out.</summary>
public class EnumerationTests
{
    private static readonly Gen<(int Centilitres, double P)> Pumps =
        Gen.Select(
            Gen.Int[1, 300],
            Gen.Frequency((8, Gen.Int[1, 500].Select(thousandths => thousandths / 1000.0)), (1, Gen.Const(0.0)), (1, Gen.Const(0.5))));

    private static readonly Gen<Network> Networks = Gen.Select(
        Gen.Int[0, 100].Array[1, 5],
        Gen.Select(Gen.Int[0, 100], Pumps.Array[1, 2]).Array[1, 8],
        Gen.OneOfConst(0.2, 0.05, 0.001),
        (joins, stations, exceedance) => new Network(
            new NetworkSettings { Exceedance = exceedance },
            [
                .. stations.SelectMany((station, s) => station.Item2.Select((pump, n) =>
                    new Pump($"P{s}.{n}", $"S{s}", $"R{station.Item1 % joins.Length}", pump.Centilitres / 100.0, pump.P))),
            ],
            [.. joins.Select((join, r) => new Reach($"R{r}", join % (r + 1) == r ? null : $"R{join % (r + 1)}"))]));

    [Fact]
    public void Every_reach_of_a_random_tree_has_the_limits_that_enumeration_gives()
    {
        var random = new PCG(stream: 1, seed: 2);
        for (var sample = 0; sample < 400; sample++)
        {
            var network = Networks.Generate(random, null, out _);
            var limits = NetworkLimits.Of(network);
            foreach (var (index, reach) in limits.Reaches.Index())
            {
                var states = Enumerate(network, index);
                var largest = network.PumpsServedBy(index).Select(pump => Centilitres(network.Pumps[pump])).DefaultIfEmpty().Max();
                var (exceedance, critical) = (network.Settings.Exceedance, 1 / 525_600.0);

                Assert.Equal(Math.Max(1, Limit(states, state => state.Count, exceedance)), reach.CountLimit);
                Assert.Equal(Math.Max(1, Limit(states, state => state.Count, critical)), reach.CriticalCount);
                Assert.Equal(states.Where(state => state.Count > reach.CountLimit).Sum(state => state.P), reach.CountExceedance, 1e-12);
                Assert.Equal(Math.Max(largest, Limit(states, state => state.Centilitres, exceedance)) / 100.0, reach.FlowLimitLps, 1e-9);
                Assert.Equal(Math.Max(largest, Limit(states, state => state.Centilitres, critical)) / 100.0, reach.CriticalFlowLps, 1e-9);
                Assert.Equal(Limit(states, state => state.Centilitres, 0.5) / 100.0, reach.MedianFlowLps, 1e-9);
                Assert.Equal(states.Sum(state => state.P * state.Centilitres / 100), reach.MeanFlowLps, 1e-9);
                Assert.Equal(reach.FlowLimitLps, limits.FlowLpsOf(reach.FlowLimitClasses));
            }
        }
    }

    private static int Centilitres(Pump pump) => (int)Math.Round(pump.CapacityLps * 100);

    private static List<State> Enumerate(Network network, int reach)
    {
        List<State> states = [new(0, 0, 1)];
        foreach (var station in network.StationsServedBy(reach))
        {
            var pumps = network.Stations[station].PumpIndexes.Select(pump => network.Pumps[pump]).ToList();
            states =
            [
                .. states.SelectMany(state => pumps
                    .Select(pump => new State(state.Count + 1, state.Centilitres + Centilitres(pump), state.P * pump.DesignP))
                    .Append(state with { P = state.P * (1 - pumps.Sum(pump => pump.DesignP)) })),
            ];
        }

        return states;
    }

    private static int Limit(List<State> states, Func<State, int> load, double exceedance)
    {
        var chances = states.GroupBy(load).Select(same => (Load: same.Key, P: same.Sum(state => state.P)))
            .OrderBy(same => same.Load).ToList();
        return chances.Where((_, index) => chances.Skip(index + 1).Sum(above => above.P) <= exceedance + 1e-14).First().Load;
    }

    private sealed record State(int Count, int Centilitres, double P);
}
