using SumpController.Design.Networks;

namespace SumpController.Monitoring.Live;

/// <summary>An alarm's message is read by people, so its figures are in the network's units.</summary>
internal static class MessageUnits
{
    public static string Flow(this UnitSystem units, double lps) =>
        units == UnitSystem.Us ? $"{lps * 15.850323:0.0} gpm" : $"{lps:0.00} L/s";

    public static string Head(this UnitSystem units, double? m) => units == UnitSystem.Us ? $"{m / 0.3048:0} ft" : $"{m:0.0} m";

    public static string Velocity(this UnitSystem units, double mps) =>
        units == UnitSystem.Us ? $"{mps / 0.3048:0.0} ft/s" : $"{mps:0.0#} m/s";
}
