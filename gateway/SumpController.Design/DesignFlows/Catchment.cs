using SumpController.Design.Networks;

namespace SumpController.Design.DesignFlows;

/// <summary>The homes that a design flow is wanted for.</summary>
internal sealed record Catchment(double Dwellings, double Persons)
{
    public const double UsualPersonsPerDwelling = 3.5;
    public const double UsualDailyLPerPerson = 150;
    public const double UsualP = 0.1;
    public const double UsualCapacityLps = 0.69;
    public const double UsualAveragingMinutes = 60;

    /// <summary>The middle of the range that Bounds gives, 0 to 20 gpm.</summary>
    public const double UsualBoundsConstantGpm = 10;

    /// <summary>One to a dwelling, unless several dwellings share a station.</summary>
    public int Pumps { get; init; } = (int)Math.Ceiling(Dwellings);

    public double P { get; init; } = UsualP;

    public double CapacityLps { get; init; } = UsualCapacityLps;

    public double Exceedance { get; init; } = new NetworkSettings().Exceedance;

    public double AveragingMinutes { get; init; } = UsualAveragingMinutes;

    public double DailyLPerPerson { get; init; } = UsualDailyLPerPerson;

    public double BoundsConstantGpm { get; init; } = UsualBoundsConstantGpm;

    /// <summary>Groundwater, which is added to every method's flow without a peaking factor.</summary>
    public double InfiltrationLps { get; init; }

    /// <summary>What enters the reach at its upstream end, before these homes join along it.</summary>
    public double UpstreamFlowLps { get; init; }

    public double MeanDailyLps => Persons * DailyLPerPerson / 86_400;

    /// <summary>The stations as so many equal pumps, with the same mean load.</summary>
    public static Catchment Of(Network network, IReadOnlyList<Station> stations)
    {
        var pumps = stations.SelectMany(station => station.PumpIndexes).Select(pump => network.Pumps[pump]).ToList();
        var capacityLps = pumps.Average(pump => pump.CapacityLps);
        return new Catchment(
            Math.Max(1, stations.Sum(station => DwellingsAt(network, station))),
            Math.Max(1, stations.Sum(station => PersonsAt(network, station))))
        {
            Pumps = stations.Count,
            CapacityLps = capacityLps,
            P = Math.Min(1, pumps.Sum(pump => pump.DesignP * pump.CapacityLps) / capacityLps / stations.Count),
            Exceedance = network.Settings.Exceedance,
        };
    }

    // The pumps of a station serve the same homes, so their rows repeat the figure and do not add to it.
    public static double DwellingsAt(Network network, Station station) =>
        station.PumpIndexes.Max(pump => network.Pumps[pump].Dwellings) ?? 1;

    public static double PersonsAt(Network network, Station station) =>
        station.PumpIndexes.Max(pump => network.Pumps[pump].Persons) ?? (DwellingsAt(network, station) * UsualPersonsPerDwelling);
}
