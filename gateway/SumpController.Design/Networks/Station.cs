namespace SumpController.Design.Networks;

/// <summary>One sump with its controller and its pump or pumps.</summary>
internal sealed record Station(string Id, int ReachIndex, IReadOnlyList<int> PumpIndexes);
