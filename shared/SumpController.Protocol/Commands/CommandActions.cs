namespace SumpController.Protocol.Commands;

/// <summary>What a command can ask for.</summary>
internal static class CommandActions
{
    /// <summary>Do not pump for a while, unless the level is high.</summary>
    public const string Hold = "hold";

    /// <summary>End a hold.</summary>
    public const string Release = "release";

    public const string RunOnce = "run_once";
    public const string Silence = "silence";

    /// <summary>Clear trips and lock-outs.</summary>
    public const string Reset = "reset";
}
