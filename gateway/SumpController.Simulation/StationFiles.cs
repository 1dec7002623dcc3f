using SumpController.Design.Networks;
using SumpController.Design.Recovery;
using SumpController.Protocol.Configuration;

namespace SumpController.Simulation;

/// <summary>What a controller is told about its station. A real one and a simulated one get the same.</summary>
internal static class StationFiles
{
    public static StationFile Of(Network network, Station station, PlannedSlot? slot)
    {
        Pump[] pumps = [.. station.PumpIndexes.Select(pump => network.Pumps[pump])];
        var (workingL, reserveL, leastLps) = (pumps[0].WorkingL, pumps[0].ReserveL, pumps.Min(pump => pump.CapacityLps));
        return new StationFile
        {
            Network = network.Settings.Id,
            Station = station.Id,
            Pumps = [.. pumps.Select(pump => pump.Id)],
            Settings = Settings.ForSump((int)Math.Ceiling(workingL / leastLps), (int)Math.Ceiling((workingL + reserveL) / leastLps)),
            Slot = slot is { } planned ? new RecoverySlot(planned.CycleMs, planned.StartMs, planned.LengthMs) : null,
        };
    }
}
