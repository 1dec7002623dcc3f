using SumpController.Design.DesignFlows;
using SumpController.Design.Networks;
using SumpController.Design.Sizing;
using SumpController.Monitoring.Estimates;
using static SumpController.Files.Reports.Wording;

namespace SumpController.Files.Reports;

/// <summary>The tables that the report and the terminal share.</summary>
internal static class ReviewTables
{
    public static TextTable Loads(Review review)
    {
        var (redesign, flow) = (review.Redesign, review.Units.Flow);
        var measured = redesign.CountMeasuredPumps();
        return TextTable.Of(
            review.Reaches,
            ("Reach", review.NameOf),
            ("Pumps", reach => $"{review.Network.CountPumpsServedBy(reach):N0}"),
            ("Pumps measured", reach => $"{measured[reach]:N0}"),
            ("Design count limit", reach => $"{redesign.DesignLimits.Reaches[reach].CountLimit:N0}"),
            ("Measured count limit",
                reach => measured[reach] == 0 ? DisplayUnit.Unknown : $"{redesign.MeasuredLimits.Reaches[reach].CountLimit:N0}"),
            (flow.Heading("Design flow limit"), reach => flow.Number(redesign.DesignLimits.Reaches[reach].FlowLimitLps)),
            (flow.Heading("Measured flow limit"),
                reach => flow.Number(measured[reach] == 0 ? null : redesign.MeasuredLimits.Reaches[reach].FlowLimitLps)),
            ("Peak hour above limit", reach => Percent(review.Analysis?.Reaches[reach].PeakShareAboveLimit)),
            ("Verdict", reach => review.Analysis?.Reaches[reach].Verdict switch
            {
                Verdict.DesignExceeded => TextTable.Marked("exceeded", passes: false),
                Verdict.WithinDesign => "within design",
                _ => "too little data",
            }));
    }

    public static TextTable Bores(Review review, IReadOnlyList<ReachCheck> checks)
    {
        var (units, demands) = (review.Units, review.Redesign.Demands);
        return TextTable.Of(
            review.Reaches,
            ("Reach", review.NameOf),
            (units.Length.Heading("Length"), reach => units.Length.Number(review.Network.Reaches[reach].LengthM)),
            (units.Bore.Heading("Bore"), reach => units.Bore.Number(checks[reach].Bore.Mm)),
            ("Pipe", reach => checks[reach].Bore.Name ?? DisplayUnit.Unknown),
            (units.Flow.Heading("Scour flow"), reach => units.Flow.Number(demands[reach].ScourFlowLps)),
            (units.Velocity.Heading("Scour velocity"),
                reach => TextTable.Marked(units.Velocity.Number(checks[reach].ScourVelocityMps), checks[reach].Scours)),
            (units.Flow.Heading("Critical flow"), reach => units.Flow.Number(demands[reach].CriticalFlowLps)),
            (units.Head.Heading("Head"), reach => TextTable.Marked(units.Head.Number(checks[reach].PressureHeadM), checks[reach].HoldsHead)),
            ("Retention (h)", reach => Hours(checks[reach].RetentionH)),
            ("To outlet (h)", reach => Hours(checks[reach].RetentionToOutletH)),
            ("Spare homes", reach => $"{checks[reach].Spare.Connections:N0}"));
    }

    public static TextTable DesignFlows(IEnumerable<DesignFlow> flows, DisplayUnit unit) => TextTable.Of(
        flows,
        ("Method", flow => flow.Title),
        (unit.Heading("Flow"), flow => unit.Number(flow.FlowLps)),
        ("Peaking factor", flow => $"{flow.PeakingFactor:N2}"),
        ("Pumps running", flow => flow.PumpsRunning is { } running ? $"{running:#,0.##}" : DisplayUnit.Unknown),
        (unit.Heading("If spread"), flow => unit.Number(flow.EquivalentFlowLps)),
        ("Range of validity", flow => TextTable.Marked(flow.Range, flow.Valid)));
}
