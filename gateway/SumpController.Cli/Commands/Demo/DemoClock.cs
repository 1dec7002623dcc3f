namespace SumpController.Cli.Commands.Demo;

/// <summary>Stands still at the village's morning until it is started, and then runs faster than the real clock.</summary>
internal sealed class DemoClock(long morningMs) : TimeProvider
{
    public const int Speed = 20;

    private long _startedAt;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public long NowMs => GetUtcNow().ToUnixTimeMilliseconds();

    public void Start() => Volatile.Write(ref _startedAt, System.GetTimestamp());

    public override long GetTimestamp() =>
        Volatile.Read(ref _startedAt) is not 0 and var startedAt ? Speed * System.GetElapsedTime(startedAt).Ticks : 0;

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.FromUnixTimeMilliseconds(morningMs).AddTicks(GetTimestamp());
}
