using SumpController.Design.Limits;
using SumpController.Design.Networks;

namespace SumpController.Design.Recovery;

/// <summary>When a station may pump after a blackout: a stretch of a repeating cycle, which may wrap round its end.</summary>
internal readonly record struct PlannedSlot(int CycleMs, int StartMs, int LengthMs);

/// <summary>
/// A slot for every station, such that no reach carries more pumps than its count limit. Slots lie end to end round the cycle
/// in depth-first order, so those of a branch are one unbroken band, and a band S cycles long covers no instant more than ⌈S⌉ times.
/// </summary>
internal sealed class RecoveryPlan
{
    /// <summary>Taken off the end of each slot, for stations that do not boot at quite the same instant.</summary>
    public const int GuardMs = 4000;

    private const int UsualCycleMs = 600_000;
    private const int LongestCycleMs = 3_600_000;

    // The cycle grows until the shortest slot is worth a start of the motor.
    private const int WantedSlotMs = 30_000;
    private const int ShortestSlotMs = 1000;

    // Less is within the noise of measured p, and not worth a write to every station's flash.
    private const double MaterialChange = 0.25;

    private RecoveryPlan(IReadOnlyList<PlannedSlot> slots) => Slots = slots;

    /// <summary>In the order of <see cref="Network.Stations"/>.</summary>
    public IReadOnlyList<PlannedSlot> Slots { get; }

    /// <param name="measuredP">For each pump; null where there is too little data, and the design value is used.</param>
    public static RecoveryPlan Of(Network network, NetworkLimits limits, IReadOnlyList<double?>? measuredP = null)
    {
        var demands = network.Stations.Select(station => station.PumpIndexes.Sum(pump => measuredP?[pump] ?? network.Pumps[pump].DesignP));
        int[] order = [.. network.DepthFirstReaches.SelectMany(network.StationsOn)];
        var shares = LimitShares.Divide(network, order, [.. demands], [.. limits.Reaches.Select(reach => reach.CountLimit)]);
        var wholeMinutes = Math.Ceiling((WantedSlotMs + GuardMs) / shares.DefaultIfEmpty(1).Min() / 60_000);
        var cycleMs = (int)Math.Clamp(wholeMinutes * 60_000, UsualCycleMs, LongestCycleMs);

        var slots = new PlannedSlot[order.Length];
        var startMs = 0;
        foreach (var (place, station) in order.Index())
        {
            // Rounding down keeps every band within its limit. A station with a whole cycle to itself needs no guard.
            var lengthMs = (int)((shares[place] * cycleMs) + 1e-6);
            slots[station] = new PlannedSlot(
                cycleMs, startMs, lengthMs == cycleMs ? cycleMs : Math.Max(ShortestSlotMs, lengthMs - GuardMs));
            startMs = (startMs + lengthMs) % cycleMs;
        }

        return new RecoveryPlan(slots);
    }

    /// <summary>
    /// Whether this plan is worth sending in place of one for the same network. Send it to all stations at once, while they
    /// are online: each that still has the old slot at the next blackout can put one pump too many on the reaches below it.
    /// </summary>
    public bool DiffersMateriallyFrom(IReadOnlyList<PlannedSlot> inForce) =>
        inForce.Count != Slots.Count
            || Slots.Zip(inForce).Any(pair => Math.Abs((Share(pair.First) / Share(pair.Second)) - 1) > MaterialChange);

    private static double Share(PlannedSlot slot) => (double)slot.LengthMs / slot.CycleMs;
}
