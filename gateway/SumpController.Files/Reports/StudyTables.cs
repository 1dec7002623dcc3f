using SumpController.Design.DesignFlows;
using SumpController.Design.Sizing;
using SumpController.Monitoring.Estimates;
using static SumpController.Files.Reports.Wording;

namespace SumpController.Files.Reports;

/// <summary>The tables that the report and the terminal share.</summary>
internal static class StudyTables
{
    public static TextTable Loads(Study study)
    {
        var (redesign, flow) = (study.Redesign, study.Units.Flow);
        var measured = redesign.CountMeasuredPumps();
        return TextTable.Of(
            study.Reaches,
            ("Reach", study.NameOf),
            ("Pumps", reach => $"{study.Network.CountPumpsServedBy(reach):N0}"),
            ("With measured p", reach => $"{measured[reach]:N0}"),
            ("Count limit", reach => $"{redesign.DesignLimits.Reaches[reach].CountLimit:N0}"),
            ("At measured p", reach => measured[reach] == 0 ? DisplayUnit.Unknown : $"{redesign.MeasuredLimits.Reaches[reach].CountLimit:N0}"),
            (flow.Heading("Flow limit"), reach => flow.Number(redesign.DesignLimits.Reaches[reach].FlowLimitLps)),
            (flow.Heading("At measured p"), reach => flow.Number(measured[reach] == 0 ? null : redesign.MeasuredLimits.Reaches[reach].FlowLimitLps)),
            ("Peak hour above limit", reach => Percent(study.Analysis?.Reaches[reach].PeakShareAboveLimit)),
            ("Verdict", reach => study.Analysis?.Reaches[reach].Verdict switch
            {
                Verdict.DesignExceeded => TextTable.Marked("exceeded", passes: false),
                Verdict.WithinDesign => "within design",
                _ => "too little data",
            }));
    }

    public static TextTable Bores(Study study, IReadOnlyList<ReachCheck> checks)
    {
        var (units, demands) = (study.Units, study.Redesign.Demands);
        return TextTable.Of(
            study.Reaches,
            ("Reach", study.NameOf),
            (units.Length.Heading("Length"), reach => units.Length.Number(study.Network.Reaches[reach].LengthM)),
            (units.Bore.Heading("Bore"), reach => units.Bore.Number(checks[reach].Bore.Mm)),
            ("Pipe", reach => checks[reach].Bore.Name ?? DisplayUnit.Unknown),
            (units.Flow.Heading("Daily flow"), reach => units.Flow.Number(demands[reach].ScourFlowLps)),
            (units.Velocity.Heading("Daily velocity"), reach => TextTable.Marked(units.Velocity.Number(checks[reach].ScourVelocityMps), checks[reach].Scours)),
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
