using SumpController.Design.Hydraulics;
using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>Holds bores against the demands of their reaches.</summary>
internal sealed class BoreChecker(Pipework pipework, IReadOnlyList<ReachDemand> demands)
{
    private const double HeadToleranceM = 1e-6;

    private readonly Network _network = pipework.Network;

    public bool KnowsLengths { get; } = pipework.Network.Reaches.All(reach => reach.LengthM is not null);

    public BoreOption Weigh(int reach, Bore bore)
    {
        var (pipe, demand) = (pipework.MainOf(reach, bore.Mm), demands[reach]);
        var velocityMps = pipe.VelocityMps(demand.ScourFlowLps);
        var scours = demand.ScourFlowLps == 0 || velocityMps >= _network.Settings.MinVelocityMps;
        return new BoreOption(bore, pipe.LossAt(demand.CriticalFlowLps).HeadM, bore.CostPerM * pipe.LengthM, velocityMps, scours);
    }

    public ReachCheck[] Check(IReadOnlyList<Bore> bores)
    {
        BoreOption[] options = [.. bores.Select((bore, reach) => Weigh(reach, bore))];
        var gradesM = pipework.GradesM(reach => options[reach].LossM);
        var checks = new ReachCheck[bores.Count];
        foreach (var reach in _network.DepthFirstReaches)
        {
            var (pipe, demand, downstream) = (pipework.MainOf(reach, bores[reach].Mm), demands[reach], _network.DownstreamOf(reach));
            double? headM = KnowsLengths ? gradesM[reach] - pipework.ElevationM(reach) : null;
            double? retentionH = KnowsLengths && demand.DailyL > 0 ? 24 * pipe.VolumeL / demand.DailyL : null;
            checks[reach] = new ReachCheck
            {
                Bore = bores[reach],
                ScourVelocityMps = options[reach].ScourVelocityMps,
                Scours = options[reach].Scours,
                CriticalVelocityMps = pipe.VelocityMps(demand.CriticalFlowLps),
                PressureHeadM = headM,
                HoldsHead = !(headM > _network.Settings.MaxHeadM + HeadToleranceM),
                RetentionH = retentionH,
                RetentionToOutletH = retentionH + (downstream == Network.Outlet ? 0 : checks[downstream].RetentionToOutletH),
            };
        }

        return checks;
    }

    /// <summary>For each reach, the one at or above it that is nearest to the head limit, of those that hold it if any does.</summary>
    public int[] TightestAbove(IReadOnlyList<ReachCheck> checks)
    {
        int[] tightest = [.. Enumerable.Range(0, checks.Count)];
        (bool, double?) Tightness(int reach) => (checks[tightest[reach]].HoldsHead, checks[tightest[reach]].PressureHeadM);
        foreach (var reach in _network.DepthFirstReaches.Reverse())
        {
            if (_network.DownstreamOf(reach) is var downstream and not Network.Outlet
                && Tightness(reach).CompareTo(Tightness(downstream)) > 0)
            {
                tightest[downstream] = tightest[reach];
            }
        }

        return tightest;
    }

    /// <summary>Why each failing reach of the nearest design could not do better.</summary>
    public IEnumerable<Conflict> ConflictsIn(IReadOnlyList<ReachCheck> checks, BoreOption[][] options)
    {
        var tightest = TightestAbove(checks);
        var leastGradesM = pipework.GradesM(reach => options[reach][^1].LossM);
        foreach (var (reach, check) in checks.Index())
        {
            if (!check.Scours && !options[reach][0].Scours)
            {
                yield return new NoBoreScours(
                    reach, demands[reach].ScourFlowLps, options[reach][0].Bore.Mm, options[reach][0].ScourVelocityMps);
            }
            else if (!check.Scours)
            {
                var scouring = options[reach].Last(option => option.Scours);
                var headM = checks[tightest[reach]].PressureHeadM.GetValueOrDefault() + scouring.LossM - Weigh(reach, check.Bore).LossM;
                yield return new ScourAgainstHead(reach, scouring.Bore.Mm, tightest[reach], headM);
            }

            if (!check.HoldsHead)
            {
                var liftM = pipework.OutletElevationM(reach) - pipework.ElevationM(reach);
                yield return liftM >= _network.Settings.MaxHeadM
                    ? new LiftAgainstHead(reach, liftM)
                    : new NoBoreHoldsHead(reach, options[reach][^1].Bore.Mm, leastGradesM[reach] - pipework.ElevationM(reach));
            }
        }
    }
}
