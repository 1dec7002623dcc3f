using System.Diagnostics;
using SumpController.Design.Networks;
using SumpController.Design.Sizing;
using static SumpController.Files.Reports.Wording;

namespace SumpController.Files.Reports;

/// <summary>Do the pipes hold and scour, which bores should they have, and how many more homes can connect?</summary>
internal sealed class PipeFindings(Review review)
{
    public const double LongRetentionH = 8;

    private const int MostSpeltOut = 3;

    private readonly Redesign _redesign = review.Redesign;
    private readonly DisplayUnits _units = review.Units;

    private string MaxHead => _units.Head.Text(review.Settings.MaxHeadM);

    private string MinVelocity => _units.Velocity.Text(review.Settings.MinVelocityMps);

    public IEnumerable<Finding> All()
    {
        Finding?[] findings = [Head(), Scouring(), .. Conflicts(), Bores(), Stalling(), Siphon(), Retention(), Spare()];
        return findings.OfType<Finding>();
    }

    /// <summary>Names the reach and the two demands.</summary>
    public string Explain(Conflict conflict) => $"{review.NameOf(conflict.Reach)}: " + conflict switch
    {
        ScourAgainstHead both =>
            $"scouring at {MinVelocity} needs a bore of {_units.Bore.Text(both.ScouringBoreMm)} or less, but the head at "
            + $"{review.NameOf(both.HeadReach)} would then be {_units.Head.Text(both.HeadM)}, above the limit of {MaxHead}.",
        NoBoreScours small =>
            $"scouring needs {MinVelocity}, but its daily flow of {_units.Flow.Text(small.FlowLps)} reaches only "
            + $"{_units.Velocity.Text(small.VelocityMps)} in the smallest bore, {_units.Bore.Text(small.SmallestBoreMm)}.",
        LiftAgainstHead lift =>
            $"the lift to the outlet is {_units.Head.Text(lift.LiftM)} before any friction, and the head limit is {MaxHead}.",
        NoBoreHoldsHead large =>
            $"the head limit is {MaxHead}, but even with the largest bore, {_units.Bore.Text(large.LargestBoreMm)}, all the way to the "
            + $"outlet, the head is {_units.Head.Text(large.HeadM)}.",
        _ => throw new UnreachableException(),
    };

    private Finding? Head()
    {
        if (!_redesign.ChecksHead)
        {
            return new Finding(Urgency.Check, "Pressure was not checked.", "That needs length_m in pipes.csv for every reach.");
        }

        if (_redesign.Existing is not { } laid)
        {
            return null;
        }

        var byHead = review.Reaches.OrderByDescending(reach => laid[reach].PressureHeadM).ToList();
        var failing = byHead.FindAll(reach => !laid[reach].HoldsHead);
        var worst = $"With the flows that come {OnceIn(review.Settings.ReturnPeriodYears)}, the highest head is "
            + $"{_units.Head.Text(laid[byHead[0]].PressureHeadM.GetValueOrDefault())}, at {review.NameOf(byHead[0])}. "
            + $"The limit is {MaxHead}.";
        return failing.Count == 0
            ? new Finding(Urgency.Note, "The existing pipes hold the pressure.", worst)
            : new Finding(
                Urgency.Act,
                $"The pressure is too high in {NamesOf(failing)}.",
                $"{worst} This is a safe bound, with every pump at its full capacity; real pumps slow down or stall as the head rises.");
    }

    private Finding? Scouring()
    {
        if (_redesign.Existing is not { } laid)
        {
            return null;
        }

        var slow = review.Reaches.Where(reach => !laid[reach].Scours).OrderBy(reach => laid[reach].ScourVelocityMps).ToList();
        return slow.Count == 0
            ? new Finding(
                Urgency.Note, "The existing pipes scour.", $"Every reach that serves a pump reaches {MinVelocity} at least once a day.")
            : new Finding(
                Urgency.Act,
                $"{slow.Count:N0} of {Count(laid.Count, "reach", "reaches")} {(slow.Count == 1 ? "does" : "do")} not scour.",
                $"The flow does not reach {MinVelocity} once a day in {NamesOf(slow)}. The lowest daily peak is "
                + $"{_units.Velocity.Text(laid[slow[0]].ScourVelocityMps)}. Solids can settle, so flush these pipes or narrow them.");
    }

    private IEnumerable<Finding> Conflicts()
    {
        var conflicts = _redesign.Conflicts;
        if (conflicts.Count > 0)
        {
            var more = conflicts.Count > MostSpeltOut
                ? $" The table of proposed bores marks {conflicts.Count - MostSpeltOut:N0} more."
                : "";
            yield return new Finding(
                Urgency.Act, "No set of bores meets every demand.", string.Join(" ", conflicts.Take(MostSpeltOut).Select(Explain)) + more);
        }
    }

    private Finding Bores()
    {
        var headline = (_redesign.ChecksHead, _redesign.IsFeasible) switch
        {
            (false, _) => "The proposed bores are chosen for scouring alone.",
            (_, true) => "The proposed bores scour daily and hold the pressure.",
            _ => "The proposed bores are the nearest design, which gives up scouring before pressure.",
        };
        var basis = !_redesign.ChecksHead ? "Each is the widest that scours,"
            : !_redesign.IsFeasible ? "They come"
            : $"They are the cheapest {(_redesign.IsProvenCheapest ? "that do" : "found")}"
                + $"{(_redesign.KeepsExisting ? ", counting laid pipes as free," : ",")}";
        var changed = review.Reaches.Where(_redesign.Changes).ToList();
        var laid = changed.FindAll(reach => review.Network.Reaches[reach].DiameterMm is not null);
        var wider = laid.FindAll(reach => _redesign.Proposed[reach].Bore.Mm > review.Network.Reaches[reach].DiameterMm);
        string Changes(string kind, List<int> reaches) => reaches.Count == 0 ? "" : $" {kind}: {Names(reaches.Select(Change))}.";
        return new Finding(
            Urgency.Note,
            headline,
            $"{basis} from {_redesign.Catalogue.Name}.{Margin()}" + Changes("Wider", wider) + Changes("Narrower", [.. laid.Except(wider)])
            + Changes("New", [.. changed.Except(laid)]) + (changed.Count == 0 ? " No pipe changes." : "")
            + (_redesign.Cost is { } cost ? $" At the prices given, they cost {cost:N0}." : ""));
    }

    private string Margin()
    {
        if (_redesign is not { ChecksHead: true, IsFeasible: true })
        {
            return "";
        }

        var highest =
            $" Their highest head is {_units.Head.Text(_redesign.Proposed.Max(check => check.PressureHeadM).GetValueOrDefault())}";
        return review.Settings.HeadMarginM > 0
            ? $"{highest}, where a margin of {_units.Head.Text(review.Settings.HeadMarginM)} below the limit was asked for."
            : $"{highest}, with no margin asked for.";
    }

    private string Change(int reach) =>
        $"{review.NameOf(reach)} ({(review.Network.Reaches[reach].DiameterMm is { } mm ? $"{_units.Bore.Number(mm)} to " : "")}"
        + $"{_units.Bore.Text(_redesign.Proposed[reach].Bore.Mm)})";

    private Finding? Stalling()
    {
        var (pipework, network) = (_redesign.Pipework, review.Network);
        bool Stalls(int pump) => pipework.SumpElevationM(pump) + pipework.CurveOf(pump)?.Points[0].HeadM
            < pipework.ElevationM(network.ReachOfPump(pump)) + _redesign.Proposed[network.ReachOfPump(pump)].PressureHeadM;
        var stalling = network.Pumps.Where((_, pump) => Stalls(pump)).Select(pump => pump.Id).ToList();
        return stalling.Count == 0
            ? null
            : new Finding(
                Urgency.Check,
                $"With the proposed bores, {Count(stalling.Count, "pump", "pumps")} could stall at the busiest times.",
                $"The highest head in the main is above the shut-off head of {Names(stalling)}. A lower max_head_m gives wider bores.");
    }

    private Finding? Siphon()
    {
        var high = review.Reaches
            .Where(reach => _redesign.Pipework.ElevationM(reach) > _redesign.Pipework.OutletElevationM(reach)).ToList();
        return high.Count == 0
            ? null
            : new Finding(
                Urgency.Check,
                "Part of the main lies above its outlet.",
                $"Pressure is negative in {NamesOf(high)} when no pump runs. The heads here assume full pipes. If air gets in, pumps "
                + "upstream must lift over the high point, and their head is greater.");
    }

    private Finding? Retention()
    {
        var stale = review.Reaches.Where(reach => _redesign.AsBuilt[reach].RetentionToOutletH > LongRetentionH)
            .OrderByDescending(reach => _redesign.AsBuilt[reach].RetentionToOutletH).ToList();
        return stale.Count == 0
            ? null
            : new Finding(
                Urgency.Check,
                $"Sewage stays in the main for up to {Hours(_redesign.AsBuilt[stale[0]].RetentionToOutletH)} hours.",
                $"It takes more than {LongRetentionH} hours to reach the outlet from {NamesOf(stale)}. It may turn septic and smell.");
    }

    private Finding Spare()
    {
        var subject = !_redesign.ChecksHead ? "The design flow limits leave room for"
            : _redesign.Existing is null ? "The proposed pipes can take"
            : "The existing pipes can take";
        var over = review.Reaches.Where(reach => !_redesign.AsBuilt[reach].HoldsHead).ToList();
        var worsened = over.Count > 0 && _redesign.AsBuilt.Any(check => check.Spare.Connections > 0)
            ? $"This leaves out {NamesOf(over)}, where the pressure is already too high and would rise further: put that right first. "
            : "";
        var proposed = _redesign is { ChecksHead: true, Existing: not null } && review.Reaches.Any(_redesign.Changes)
            ? $"The proposed pipes are sized for today's homes, and can take {SpareRange(_redesign.Proposed)}. "
            : "";
        return new Finding(
            Urgency.Note,
            $"{subject} {SpareRange(_redesign.AsBuilt)}.",
            $"{worsened}{proposed}A typical home has a pump of {_units.Flow.Text(_redesign.TypicalHome.CapacityLps)} and a p of "
            + $"{P(_redesign.TypicalHome.P)}. Each figure holds if no homes join anywhere else.");
    }

    private string SpareRange(IReadOnlyList<ReachCheck> checks)
    {
        int Homes(int reach) => checks[reach].Spare.Connections;
        var (most, least) = (review.Reaches.MaxBy(Homes), review.Reaches.MinBy(Homes));
        return checks[most].Spare is { Connections: 0, LimitedBy: { } full }
            ? $"no more homes, because {review.NameOf(full)} has no room left"
            : $"{(checks[most].Spare.LimitedBy is null ? "at least " : "")}{Count(Homes(most), "more home", "more homes")} at "
                + $"{review.NameOf(most)}"
                + (Homes(least) == Homes(most) ? "" : $", but {(Homes(least) == 0 ? "none" : $"{Homes(least):N0}")} at {review.NameOf(least)}");
    }

    private string NamesOf(IEnumerable<int> reaches) => Names(reaches.Select(review.NameOf));
}
