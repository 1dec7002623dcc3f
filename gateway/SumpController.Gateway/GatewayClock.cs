using SumpController.Monitoring;

namespace SumpController.Gateway;

/// <summary>The gateway's only source of time, so that the demo can speed it up and tests can fake it.</summary>
internal sealed class GatewayClock(TimeProvider time)
{
    private readonly long _started = time.GetTimestamp();

    public long UtcMs => time.GetUtcNow().ToUnixTimeMilliseconds();

    public long SteadyMs => (long)time.GetElapsedTime(_started).TotalMilliseconds;

    public Moment Now => new(UtcMs, SteadyMs);
}
