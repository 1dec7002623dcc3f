using SumpController.Design.Networks;

namespace SumpController.Design.Hydraulics;

/// <summary>A reach as the solver sees it. Downstream is a position in the same depth-first list.</summary>
internal readonly record struct MainLink(int Reach, int Downstream, Pipe Pipe, double OutletElevationM);

/// <summary>A pump as the solver sees it. Link is the position of its reach in the depth-first list.</summary>
internal readonly record struct PumpLink(int Link, HeadCurve? Curve, Pipe Lateral, double SumpElevationM, double CapacityLps);

/// <summary>
/// Finds flows and heads for any set of running pumps. Build it once for a network. A solve costs time in proportion to the
/// reaches plus the running pumps, and may run on several threads at once.
/// </summary>
internal sealed class HydraulicSolver
{
    private const int MostNamed = 20;

    private readonly MainLink[] _mains;
    private readonly PumpLink[] _pumps;

    /// <exception cref="BadInputException">A reach has no length or no bore.</exception>
    public HydraulicSolver(Network network)
    {
        if (!CanSolve(network))
        {
            var lacking = network.Reaches.Where(reach => !HasSize(reach)).Select(reach => reach.Id).ToList();
            var names =
                string.Join(", ", lacking.Take(MostNamed)) + (lacking.Count > MostNamed ? $" and {lacking.Count - MostNamed} more" : "");
            throw new BadInputException(
                $"Hydraulics needs length_m and diameter_mm in pipes.csv for every reach. They are missing for: {names}.");
        }

        Pipework = new Pipework(network);
        var linkOfReach = new int[network.Reaches.Count];
        _mains = new MainLink[linkOfReach.Length];
        foreach (var (link, reach) in network.DepthFirstReaches.Index())
        {
            linkOfReach[reach] = link;
            var downstream = network.DownstreamOf(reach) is var next and not Network.Outlet ? linkOfReach[next] : Network.Outlet;
            _mains[link] = new MainLink(reach, downstream, MainOf(reach), Pipework.OutletElevationM(reach));
        }

        _pumps =
        [
            .. network.Pumps.Select((each, pump) => new PumpLink(
                linkOfReach[network.ReachOfPump(pump)], Pipework.CurveOf(pump), Pipework.LateralOf(pump), Pipework.SumpElevationM(pump),
                each.CapacityLps)),
        ];
    }

    public Pipework Pipework { get; }

    /// <summary>Every reach has a length and a bore. All else has a stand-in: see <see cref="Pipework.Gaps"/>.</summary>
    public static bool CanSolve(Network network) => network.Reaches.All(HasSize);

    public Pipe MainOf(int reach) => Pipework.MainOf(reach, Pipework.Network.Reaches[reach].DiameterMm.GetValueOrDefault());

    /// <param name="running">Indexes of pumps, each at most once.</param>
    public SteadyState Solve(IEnumerable<int> running)
    {
        int[] pumps = [.. running];
        var balance = new FlowBalance(_mains, _pumps, pumps);
        balance.Converge();

        var reaches = new ReachState[_mains.Length];
        for (var link = 0; link < _mains.Length; link++)
        {
            var (reach, flowLps, gradeM) = (_mains[link].Reach, balance.MainFlowLps(link), balance.GradeM(link));
            reaches[reach] = new ReachState(flowLps, _mains[link].Pipe.VelocityMps(flowLps), gradeM, gradeM - Pipework.ElevationM(reach));
        }

        var duties = new DutyPoint[pumps.Length];
        for (var slot = 0; slot < pumps.Length; slot++)
        {
            duties[slot] = DutyOf(pumps[slot], balance.PumpFlowLps(slot), balance.GradeM(_pumps[pumps[slot]].Link));
        }

        return new SteadyState(duties, reaches);
    }

    private static bool HasSize(Reach reach) => reach is { LengthM: not null, DiameterMm: not null };

    private DutyPoint DutyOf(int pump, double flowLps, double gradeM)
    {
        ref readonly var link = ref _pumps[pump];
        if (link.Curve is not { } curve)
        {
            return new DutyPoint(pump, flowLps, gradeM + link.Lateral.LossAt(flowLps).HeadM - link.SumpElevationM, PumpDuty.AtCapacity);
        }

        var duty = flowLps <= 0 ? PumpDuty.Stalled : flowLps > curve.Points[^1].FlowLps ? PumpDuty.BeyondCurve : PumpDuty.OnCurve;
        return new DutyPoint(pump, flowLps, curve.At(flowLps).HeadM, duty);
    }
}
