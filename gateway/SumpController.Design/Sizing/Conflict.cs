namespace SumpController.Design.Sizing;

/// <summary>Two demands on a reach that no bore meets together.</summary>
internal abstract record Conflict(int Reach);

/// <summary>The widest bore that scours would put the head at another reach, or at this one, above the limit.</summary>
internal sealed record ScourAgainstHead(int Reach, double ScouringBoreMm, int HeadReach, double HeadM) : Conflict(Reach);

/// <summary>The daily flow is too small even for the smallest bore.</summary>
internal sealed record NoBoreScours(int Reach, double FlowLps, double SmallestBoreMm, double VelocityMps) : Conflict(Reach);

/// <summary>The outlet lies so high that the head is passed with no flow at all.</summary>
internal sealed record LiftAgainstHead(int Reach, double LiftM) : Conflict(Reach);

/// <summary>The head is passed even with the largest bore all the way to the outlet.</summary>
internal sealed record NoBoreHoldsHead(int Reach, double LargestBoreMm, double HeadM) : Conflict(Reach);
