namespace SumpController.Protocol.Reports;

/// <summary>The values of a record's type.</summary>
internal static class RecordTypes
{
    public const string Start = "start";
    public const string Stop = "stop";

    /// <summary>The time since the record before it, or since the last report, was not observed.</summary>
    public const string Boot = "boot";

    public const string RecoveryStart = "recovery_start";
    public const string RecoveryEnd = "recovery_end";

    /// <summary>The station left its recovery slot, for the reason given.</summary>
    public const string Override = "override";

    public const string Fault = "fault";
    public const string FaultCleared = "fault_cleared";

    /// <summary>Records were lost here: the time between its neighbours was not observed. Its own time means nothing.</summary>
    public const string Gap = "gap";

    /// <summary>A pump was switched to hand, off or auto; the reason says which.</summary>
    public const string Mode = "mode";

    /// <summary>A command was carried out; the reason is its action.</summary>
    public const string Command = "command";

    public const string Config = "config";
}
