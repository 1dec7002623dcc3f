using SumpController.Design.Sizing;
using SumpController.Files.Reports;

namespace SumpController.Cli.Commands.Engineering;

internal sealed class RedesignJson(Review review)
{
    private readonly Redesign _redesign = review.Redesign;

    public object Value()
    {
        var (measuredPumps, findings) = (_redesign.CountMeasuredPumps(), new PipeFindings(review));
        return new
        {
            Feasible = _redesign.IsFeasible,
            HeadChecked = _redesign.ChecksHead,
            ProvenCheapest = _redesign.IsProvenCheapest,
            _redesign.Cost,
            review.Analysis?.PeakHour,
            _redesign.TypicalHome,
            Findings = Finding.AllOf(review),
            Conflicts = _redesign.Conflicts.Select(conflict => new
            {
                Reach = review.NameOf(conflict.Reach),
                Demands = DemandsOf(conflict),
                Message = findings.Explain(conflict),
            }),
            Reaches = review.Network.Reaches.Select((_, reach) => ReachOf(reach, measuredPumps[reach])),
            Pumps = review.Network.Pumps.Zip(_redesign.Evidence.Pumps, (pump, measured) => new
            {
                Pump = pump.Id,
                pump.DesignP,
                P = measured?.P ?? pump.DesignP,
                PLow = measured?.Low,
                PHigh = measured?.High,
                PSource = measured is null ? "design" : "measured",
            }),
        };
    }

    private static string[] DemandsOf(Conflict conflict) => conflict switch
    {
        ScourAgainstHead => ["min_velocity", "max_head"],
        NoBoreScours => ["min_velocity", "smallest_bore"],
        LiftAgainstHead => ["static_lift", "max_head"],
        _ => ["largest_bore", "max_head"],
    };

    private object ReachOf(int reach, int measuredPumps) => new
    {
        Reach = review.NameOf(reach),
        review.Network.Reaches[reach].DiameterMm,
        ProposedDiameterMm = _redesign.Proposed[reach].Bore.Mm,
        _redesign.DesignLimits.Reaches[reach].FlowLimitLps,
        MeasuredFlowLimitLps = _redesign.MeasuredLimits.Reaches[reach].FlowLimitLps,
        SpareConnections = _redesign.AsBuilt[reach].Spare.Connections,
        _redesign.DesignLimits.Reaches[reach].Pumps,
        MeasuredPumps = measuredPumps,
        _redesign.DesignLimits.Reaches[reach].CountLimit,
        MeasuredCountLimit = _redesign.MeasuredLimits.Reaches[reach].CountLimit,
        review.Analysis?.Reaches[reach].Verdict,
        _redesign.Demands[reach].ScourFlowLps,
        _redesign.Demands[reach].CriticalFlowLps,
        Existing = _redesign.Existing is { } laid ? CheckOf(laid[reach]) : null,
        Proposed = CheckOf(_redesign.Proposed[reach]),
    };

    private object CheckOf(ReachCheck check) => new
    {
        Pipe = check.Bore.Name,
        check.ScourVelocityMps,
        check.Scours,
        check.CriticalVelocityMps,
        check.PressureHeadM,
        HoldsHead = _redesign.ChecksHead ? check.HoldsHead : (bool?)null,
        check.RetentionH,
        check.RetentionToOutletH,
        SpareConnections = check.Spare.Connections,
        SpareLimitedBy = check.Spare.LimitedBy is { } reach ? review.NameOf(reach) : null,
    };
}
