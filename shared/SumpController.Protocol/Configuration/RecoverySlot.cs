namespace SumpController.Protocol.Configuration;

/// <summary>When a station may pump after power returns: one stretch of a repeating cycle, which may wrap round its end.</summary>
internal sealed class RecoverySlot(int cycleMs, int startMs, int lengthMs)
{
    public const int MinCycleMs = 60_000;
    public const int MaxCycleMs = 3_600_000;
    public const int MinLengthMs = 1000;

    public int CycleMs { get; } = cycleMs;

    public int StartMs { get; } = startMs;

    public int LengthMs { get; } = lengthMs;
}
