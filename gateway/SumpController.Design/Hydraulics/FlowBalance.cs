using SumpController.Design.Networks;

namespace SumpController.Design.Hydraulics;

/// <summary>
/// One solve, by Newton's method on the pumps' flows. On a tree the linear system of each step falls out in one pass down to the
/// outlet and one pass back. The balance is the least of a convex function of the flows, so cutting back any step that overshoots
/// makes it converge from every start, corners of the curves and closing check valves included.
/// </summary>
internal sealed class FlowBalance
{
    private const double FlowToleranceLps = 1e-6;
    private const int MostSteps = 500;

    // Whole steps are quickest, and are given this many tries before every step must provably gain.
    private const int BoldSteps = 15;

    private readonly MainLink[] _mains;
    private readonly PumpLink[] _pumps;
    private readonly Source[] _sources;
    private readonly Node[] _nodes;

    public FlowBalance(MainLink[] mains, PumpLink[] pumps, int[] running)
    {
        (_mains, _pumps) = (mains, pumps);
        _nodes = new Node[mains.Length];
        _sources = new Source[running.Length];
        for (var slot = 0; slot < running.Length; slot++)
        {
            ref readonly var pump = ref pumps[running[slot]];
            _sources[slot] = new Source { Pump = running[slot], Link = pump.Link, FlowLps = pump.CapacityLps, EvaluatedLps = double.NaN };
        }
    }

    public double PumpFlowLps(int slot) => _sources[slot].FlowLps;

    public double MainFlowLps(int link) => _nodes[link].FlowLps;

    public double GradeM(int link) => _nodes[link].GradeM;

    public void Converge()
    {
        Advance(0);
        for (var step = 0; step < MostSteps; step++)
        {
            var (longestLps, gain) = PlanStep();
            var share = 1.0;
            var gainAtEnd = Advance(share);
            if (longestLps < FlowToleranceLps)
            {
                return;
            }

            var allowedOvershoot = step < BoldSteps ? gain / 2 : 0;
            while (gainAtEnd < -allowedOvershoot && share * longestLps > FlowToleranceLps / 1000)
            {
                share *= Math.Clamp(gain / (gain - gainAtEnd), 0.1, 0.95);
                gainAtEnd = Advance(share);
            }
        }

        throw new InvalidOperationException($"The flows did not settle in {MostSteps} steps.");
    }

    /// <summary>Moves this share of the planned step, and returns how much the surplus heads still favour going on.</summary>
    private double Advance(double share)
    {
        foreach (ref var node in _nodes.AsSpan())
        {
            node.FlowLps = 0;
        }

        foreach (ref var source in _sources.AsSpan())
        {
            source.FlowLps += (share - source.ShareTaken) * source.StepLps;
            source.FlowLps = source.FlowLps > 0 ? source.FlowLps : 0;
            source.ShareTaken = share;
            _nodes[source.Link].FlowLps += source.FlowLps;
        }

        for (var link = _nodes.Length - 1; link >= 0; link--)
        {
            if (_mains[link].Downstream is var downstream and not Network.Outlet)
            {
                _nodes[downstream].FlowLps += _nodes[link].FlowLps;
            }
        }

        for (var link = 0; link < _nodes.Length; link++)
        {
            ref readonly var main = ref _mains[link];
            var loss = main.Pipe.LossAt(_nodes[link].FlowLps);
            _nodes[link].GradeM = loss.HeadM + (main.Downstream == Network.Outlet ? main.OutletElevationM : _nodes[main.Downstream].GradeM);
            _nodes[link].LossSlope = loss.SlopeMPerLps;
        }

        var gain = 0.0;
        foreach (ref var source in _sources.AsSpan())
        {
            Evaluate(ref source);
            source.SurplusM = source.ReachedGradeM - _nodes[source.Link].GradeM;
            gain += source.SurplusM * source.StepLps;
        }

        return gain;
    }

    private void Evaluate(ref Source source)
    {
        ref readonly var pump = ref _pumps[source.Pump];
        if (source.FlowLps != source.EvaluatedLps && pump.Curve is { } curve)
        {
            var (lift, loss) = (curve.At(source.FlowLps), pump.Lateral.LossAt(source.FlowLps));
            source.ReachedGradeM = pump.SumpElevationM + lift.HeadM - loss.HeadM;
            source.LpsPerM = 1 / (loss.SlopeMPerLps - lift.SlopeMPerLps);
            source.EvaluatedLps = source.FlowLps;
        }
    }

    /// <summary>
    /// Solves the linearised network, and again with the check valves shut that would pass flow backwards. Shutting one only
    /// raises the heads at the others, so none has to be opened again.
    /// </summary>
    private (double LongestLps, double Gain) PlanStep()
    {
        foreach (ref var node in _nodes.AsSpan())
        {
            (node.OwnStepLps, node.OwnLpsPerM) = (0, 0);
        }

        foreach (ref var source in _sources.AsSpan())
        {
            (source.IsShut, source.ShareTaken) = (false, 0);
            _nodes[source.Link].OwnStepLps += source.SurplusM * source.LpsPerM;
            _nodes[source.Link].OwnLpsPerM += source.LpsPerM;
        }

        do
        {
            SolveGradeSteps();
        }
        while (ShutReversedValves());

        var (longestLps, gain) = (0.0, 0.0);
        foreach (ref var source in _sources.AsSpan())
        {
            longestLps = Math.Abs(source.StepLps) > longestLps ? Math.Abs(source.StepLps) : longestLps;
            gain += source.SurplusM * source.StepLps;
        }

        return (longestLps, gain);
    }

    // Everything upstream of a node acts as one source: its flow changes by StepLps, less LpsPerM for each metre of added head.
    private void SolveGradeSteps()
    {
        foreach (ref var node in _nodes.AsSpan())
        {
            (node.StepLps, node.LpsPerM) = (node.OwnStepLps, node.OwnLpsPerM);
        }

        for (var link = _nodes.Length - 1; link >= 0; link--)
        {
            ref var node = ref _nodes[link];
            var passed = 1 / (1 + (node.LpsPerM * node.LossSlope));
            (node.StepLps, node.LpsPerM) = (node.StepLps * passed, node.LpsPerM * passed);
            if (_mains[link].Downstream is var downstream and not Network.Outlet)
            {
                _nodes[downstream].StepLps += node.StepLps;
                _nodes[downstream].LpsPerM += node.LpsPerM;
            }
        }

        for (var link = 0; link < _nodes.Length; link++)
        {
            ref var node = ref _nodes[link];
            var belowM = _mains[link].Downstream is var downstream and not Network.Outlet ? _nodes[downstream].GradeStepM : 0;
            node.GradeStepM = belowM + (node.LossSlope * (node.StepLps - (node.LpsPerM * belowM)));
        }
    }

    private bool ShutReversedValves()
    {
        var anyShut = false;
        foreach (ref var source in _sources.AsSpan())
        {
            if (source.IsShut)
            {
                continue;
            }

            ref var node = ref _nodes[source.Link];
            source.StepLps = (source.SurplusM - node.GradeStepM) * source.LpsPerM;
            if (source.StepLps < -source.FlowLps)
            {
                (source.IsShut, source.StepLps, anyShut) = (true, -source.FlowLps, true);
                node.OwnStepLps += source.StepLps - (source.SurplusM * source.LpsPerM);
                node.OwnLpsPerM -= source.LpsPerM;
            }
        }

        return anyShut;
    }

    /// <summary>A running pump with its lateral. Without a curve, LpsPerM stays 0 and the flow never moves.</summary>
    private struct Source
    {
        public int Pump;
        public int Link;
        public double FlowLps;
        public double EvaluatedLps;
        public double ReachedGradeM;
        public double SurplusM;
        public double LpsPerM;
        public double StepLps;
        public double ShareTaken;
        public bool IsShut;
    }

    /// <summary>The upstream end of a reach.</summary>
    private struct Node
    {
        public double FlowLps;
        public double GradeM;
        public double LossSlope;
        public double OwnStepLps;
        public double OwnLpsPerM;
        public double StepLps;
        public double LpsPerM;
        public double GradeStepM;
    }
}
