namespace SumpController.Gateway.Intake;

internal enum RefusalKind
{
    Malformed,
    UnknownStation,
    UnknownPump,
    TooLarge,
    TooFrequent,
    QueueFull,
    Login,
    Forbidden,
}

internal sealed record Refusal(long AtMs, RefusalKind Kind, string Cause);

/// <summary>Counts and logs what the gateway turns away. A flood of one kind fills neither the log nor memory.</summary>
internal sealed class Refusals(GatewayClock clock, IGatewayLog log)
{
    private const int Remembered = 100;
    private const int LongestCause = 500;
    private static readonly Rate LogRate = new(PerSecond: 1, Burst: 100);

    private readonly Lock _gate = new();
    private readonly (long Count, long Unlogged, TokenBucket Lines)[] _kinds =
        new (long, long, TokenBucket)[Enum.GetValues<RefusalKind>().Length];
    private readonly Queue<Refusal> _latest = new();

    public long CountOf(RefusalKind kind) => Volatile.Read(ref _kinds[(int)kind].Count);

    /// <summary>Newest first.</summary>
    public IReadOnlyList<Refusal> Latest()
    {
        lock (_gate)
        {
            return [.. _latest.Reverse()];
        }
    }

    public void Add(RefusalKind kind, string cause)
    {
        cause = cause.Length > LongestCause ? $"{cause[..(LongestCause / 2)]}...{cause[^(LongestCause / 2)..]}" : cause;
        long unlogged;
        lock (_gate)
        {
            ref var tally = ref _kinds[(int)kind];
            tally.Count++;
            _latest.Enqueue(new Refusal(clock.UtcMs, kind, cause));
            if (_latest.Count > Remembered)
            {
                _latest.Dequeue();
            }

            if (!tally.Lines.TryTake(LogRate, clock.SteadyMs))
            {
                tally.Unlogged++;
                return;
            }

            (unlogged, tally.Unlogged) = (tally.Unlogged, 0);
        }

        log.Warning(unlogged == 0 ? $"Refused {cause}" : $"Refused {cause} (and {unlogged} more of this kind)");
    }
}
