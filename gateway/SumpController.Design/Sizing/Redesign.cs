using SumpController.Design.Hydraulics;
using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>A network checked and sized again for the load that was measured. Lists are in network order.</summary>
internal sealed class Redesign
{
    /// <param name="keepExisting">Counts a pipe that is already laid as free, so that as little as possible is replaced.</param>
    public Redesign(Network network, LoadEvidence evidence, BoreCatalogue catalogue, bool keepExisting = false)
    {
        (Network, Evidence, Catalogue, KeepsExisting) = (network, evidence, catalogue, keepExisting);
        Measured =
            network.With(
                pumps: [.. network.Pumps.Select((pump, index) => pump with { DesignP = evidence.Pumps[index]?.P ?? pump.DesignP })]);
        DesignLimits = NetworkLimits.Of(network);
        MeasuredLimits = NetworkLimits.Of(
            Measured.With(
                reaches: [.. network.Reaches.Select(reach => reach with { CountLimitOverride = null, FlowLimitOverrideLps = null })]));
        Pipework = new Pipework(network);
        var classes = new FlowClasses(MeasuredLimits.ClassLps);
        Demands = ReachDemands.Of(Measured, evidence, classes);
        TypicalHome = TypicalHome.Of(network, Demands);

        var checker = new BoreChecker(Pipework, Demands);
        ChecksHead = checker.KnowsLengths;
        BoreOption[][] options =
            [.. network.Reaches.Select((_, reach) => BoresFor(reach).Select(bore => checker.Weigh(reach, bore)).ToArray())];
        var choice = ChecksHead ? BoreChoice.Cheapest(Pipework, options) : BoreChoice.WidestScouring(options);
        IsProvenCheapest = choice.IsProvenCheapest;

        var spareCapacity = new SpareCapacity(Pipework, Demands, classes, TypicalHome);
        ReachCheck[] Check(IReadOnlyList<Bore> bores, bool isLaid)
        {
            var checks = checker.Check(bores);
            var spares = spareCapacity.Of(
                checks, [.. bores.Select((_, reach) => AllowedFlowLps(reach, isLaid))], checker.TightestAbove(checks));
            return [.. checks.Zip(spares, (check, spare) => check with { Spare = spare })];
        }

        Proposed = Check(choice.Bores, isLaid: false);
        Existing = network.Reaches.Any(reach => reach.DiameterMm is not null)
            ? Check([.. choice.Bores.Select((proposed, reach) => LaidBore(reach) ?? proposed)], isLaid: true)
            : null;
        Conflicts = [.. checker.ConflictsIn(Proposed, options)];
    }

    public Network Network { get; }

    public LoadEvidence Evidence { get; }

    public BoreCatalogue Catalogue { get; }

    public bool KeepsExisting { get; }

    /// <summary>The same network with the measured p, where there is one, in place of the design p.</summary>
    public Network Measured { get; }

    public NetworkLimits DesignLimits { get; }

    /// <summary>Computed from the measured p, whatever limits the network's files give.</summary>
    public NetworkLimits MeasuredLimits { get; }

    public Pipework Pipework { get; }

    public IReadOnlyList<ReachDemand> Demands { get; }

    public TypicalHome TypicalHome { get; }

    /// <summary>False when a reach has no length. Bores are then chosen for scouring alone.</summary>
    public bool ChecksHead { get; }

    public bool IsProvenCheapest { get; }

    /// <summary>Null when no reach has a bore. A reach without one, among others that have, takes the proposed bore.</summary>
    public IReadOnlyList<ReachCheck>? Existing { get; }

    /// <summary>The least-cost design, or the nearest one when there are conflicts.</summary>
    public IReadOnlyList<ReachCheck> Proposed { get; }

    /// <summary>The pipes that are laid, or else those that are proposed.</summary>
    public IReadOnlyList<ReachCheck> AsBuilt => Existing ?? Proposed;

    public IReadOnlyList<Conflict> Conflicts { get; }

    public bool IsFeasible => Conflicts.Count == 0;

    public int MeasuredPumps => Evidence.Pumps.Count(pump => pump is not null);

    /// <summary>In the catalogue's money; null without prices or lengths.</summary>
    public double? Cost => Catalogue.HasPrices && ChecksHead
        ? Proposed.Select((check, reach) => check.Bore.CostPerM * Network.Reaches[reach].LengthM).Sum()
        : null;

    /// <summary>For each reach, how many of the pumps that it serves have a measured p.</summary>
    public int[] CountMeasuredPumps() => Network.GatherServed(pump => Evidence.Pumps[pump] is null ? 0 : 1, (a, b) => a + b);

    public bool Changes(int reach) => Network.Reaches[reach].DiameterMm is not { } laidMm || !IsSame(laidMm, Proposed[reach].Bore.Mm);

    /// <summary>The network with the measured p and the proposed bores.</summary>
    public Network ToNetwork() =>
        Measured.With(reaches: [.. Network.Reaches.Select((reach, index) => reach with { DiameterMm = Proposed[index].Bore.Mm })]);

    // A bore that was typed in inches or to a tenth of a millimetre is still the catalogue's pipe.
    private static bool IsSame(double oneMm, double otherMm) => Math.Abs(oneMm - otherMm) < 0.06;

    private Bore? LaidBore(int reach) => Network.Reaches[reach].DiameterMm is { } mm
        ? new Bore(mm, 0, Catalogue.Bores.FirstOrDefault(bore => IsSame(bore.Mm, mm))?.Name)
        : null;

    private IEnumerable<Bore> BoresFor(int reach) => KeepsExisting && LaidBore(reach) is { } laid
        ? Catalogue.Bores.Where(bore => !IsSame(bore.Mm, laid.Mm)).Append(laid).OrderBy(bore => bore.Mm)
        : Catalogue.Bores;

    /// <summary>
    /// A reach that is shown to exceed its design takes nothing more until it is redesigned. Limits given in the files always bind.
    /// Where head is unknown, the design's flow limit is all that says what a pipe can take.
    /// </summary>
    private double? AllowedFlowLps(int reach, bool isLaid)
    {
        if (Evidence.Reaches[reach].IsDesignExceeded && (isLaid || !ChecksHead))
        {
            return 0;
        }

        var given = Network.Reaches[reach];
        double?[] givenLps = [given.FlowLimitOverrideLps, given.CountLimitOverride * TypicalHome.CapacityLps];
        return givenLps.Min() ?? (ChecksHead ? null : DesignLimits.Reaches[reach].FlowLimitLps);
    }
}
