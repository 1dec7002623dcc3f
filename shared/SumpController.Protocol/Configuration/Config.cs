namespace SumpController.Protocol.Configuration;

/// <summary>
/// What the gateway tells a station. It is laid over the station file, not over the revision before it, so a setting or a
/// slot that is left out has the installer's value.
/// </summary>
internal sealed class Config(long revision, Settings settings, RecoverySlot? slot)
{
    /// <summary>The most that a station takes, in bytes. Every setting at once is well under it.</summary>
    public const int MaxLength = 4000;

    /// <summary>From 1. A station takes whichever came last, so a gateway restored from a backup is still obeyed.</summary>
    public long Revision { get; } = revision;

    public Settings Settings { get; } = settings;

    public RecoverySlot? Slot { get; } = slot;
}
