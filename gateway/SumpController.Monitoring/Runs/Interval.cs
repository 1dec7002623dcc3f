namespace SumpController.Monitoring.Runs;

/// <summary>Unix milliseconds from the start up to, but not including, the end.</summary>
internal readonly record struct Interval(long StartMs, long EndMs) : IComparable<Interval>
{
    public long LengthMs => EndMs - StartMs;

    public bool IsEmpty => EndMs <= StartMs;

    public Interval ClippedTo(Interval bounds) => new(Math.Max(StartMs, bounds.StartMs), Math.Min(EndMs, bounds.EndMs));

    public int CompareTo(Interval other) => StartMs != other.StartMs ? StartMs.CompareTo(other.StartMs) : EndMs.CompareTo(other.EndMs);
}
