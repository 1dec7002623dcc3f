using SumpController.Control.Panel;

namespace SumpController.Simulation.Stations;

/// <summary>A progressing-cavity pump, which gives the same flow at any head. Its faults can be switched between advances.</summary>
internal sealed class SimulatedPump(string id, double capacityLps)
{
    public const int RunningMa = 8000;
    public const int DryMa = 4000;
    public const int BlockedMa = 18_000;

    public string Id { get; } = id;

    /// <summary>The share of its capacity that it delivers: 1 when new, less when worn.</summary>
    public double Condition { get; set; } = 1;

    /// <summary>The motor does not turn, and draws no current.</summary>
    public bool IsDead { get; set; }

    public bool IsBlocked { get; set; }

    public bool IsOverloaded { get; set; }

    public bool IsWelded { get; set; }

    public bool HasDeadTransducer { get; set; }

    public PumpMode Mode { get; set; }

    /// <summary>What the controller asks for.</summary>
    public bool IsSwitchedOn { get; set; }

    public long FlowNlPerMs => IsEnergised && !IsBlocked ? SumpWater.NlPerMs(capacityLps * Condition) : 0;

    private bool IsEnergised => (IsSwitchedOn || IsWelded) && !IsDead && !IsOverloaded;

    public int CurrentMa(bool drawsAir) => !IsEnergised || HasDeadTransducer ? 0 : IsBlocked ? BlockedMa : drawsAir ? DryMa : RunningMa;
}
