namespace SumpController.Monitoring;

/// <summary>Now, on two clocks: the wall clock dates things, and the steady one times delays, since it never steps.</summary>
internal readonly record struct Moment(long UtcMs, long SteadyMs);
