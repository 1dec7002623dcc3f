using SumpController.Protocol.Configuration;

namespace SumpController.Control.Recovery;

/// <summary>The slot of a station that has no plan. It thins out the rush, but only a plan can hold a limit.</summary>
internal static class DefaultSlot
{
    private const int CycleMs = 600_000;

    // A tenth of the cycle, as the customary design p is 0.1.
    private const int LengthMs = 60_000;

    /// <param name="identity">A hash of the station's id, not negative.</param>
    public static RecoverySlot For(int identity) => new(CycleMs, identity % CycleMs, LengthMs);
}
