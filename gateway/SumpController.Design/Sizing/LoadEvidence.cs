using SumpController.Design.Networks;

namespace SumpController.Design.Sizing;

/// <summary>A pump's measured p with its 95 % interval, and what it pumps in a day if every hour was observed.</summary>
internal readonly record struct PumpEvidence(double P, double Low, double High, double? DailyL = null);

/// <summary>How far below and above its measured value a reach's mean flow in the peak hour may lie, taken as a whole.</summary>
internal readonly record struct ReachEvidence(double BelowLps, double AboveLps, bool IsDesignExceeded = false);

/// <summary>What was measured, in network order. A pump without enough data is null, and keeps its design p.</summary>
internal sealed record LoadEvidence(IReadOnlyList<PumpEvidence?> Pumps, IReadOnlyList<ReachEvidence> Reaches)
{
    public static LoadEvidence None(Network network) =>
        new(new PumpEvidence?[network.Pumps.Count], new ReachEvidence[network.Reaches.Count]);
}
