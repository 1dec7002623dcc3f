using SumpController.Monitoring.Runs;

namespace SumpController.Monitoring.Days;

/// <summary>An unbroken stretch in which a reach was above its count or flow limit.</summary>
/// <param name="Pumps">Every pump that ran in it, as indexes in network order.</param>
internal sealed record Episode(Interval Span, int PeakRunning, double PeakFlowLps, int[] Pumps)
{
    /// <summary>Joins the part after midnight to the part before.</summary>
    public Episode ContinuedBy(Episode next) => new(
        Span with { EndMs = next.Span.EndMs },
        Math.Max(PeakRunning, next.PeakRunning),
        Math.Max(PeakFlowLps, next.PeakFlowLps),
        [.. Pumps.Union(next.Pumps).Order()]);
}
