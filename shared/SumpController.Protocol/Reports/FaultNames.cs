namespace SumpController.Protocol.Reports;

/// <summary>What can be wrong with a station, or, from overload on, with one of its pumps.</summary>
internal static class FaultNames
{
    public const string HighLevel = "high_level";
    public const string EmergencyLevel = "emergency_level";

    /// <summary>A float is up above one that is down, and it is not yet known which is wrong.</summary>
    public const string FloatOrder = "float_order";

    public const string OffFloatStuck = "off_float_stuck";
    public const string OnFloatStuck = "on_float_stuck";
    public const string HighFloatStuck = "high_float_stuck";
    public const string EmergencyFloatStuck = "emergency_float_stuck";

    /// <summary>The loop current is below 3.6 mA or above 21 mA.</summary>
    public const string TransmitterRange = "transmitter_range";

    public const string TransmitterStuck = "transmitter_stuck";
    public const string LowVoltage = "low_voltage";
    public const string Flash = "flash";

    /// <summary>The station file is missing or damaged.</summary>
    public const string Config = "config";

    public const string RepeatedResets = "repeated_resets";
    public const string Overload = "overload";
    public const string DryRun = "dry_run";
    public const string Blocked = "blocked";
    public const string NoStart = "no_start";
    public const string WeldedContactor = "welded_contactor";

    /// <summary>A run reached the maximum run time.</summary>
    public const string LongRun = "long_run";

    /// <summary>The retries are used up, and the pump waits for a reset.</summary>
    public const string LockedOut = "locked_out";
}
