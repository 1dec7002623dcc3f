namespace SumpController.Control.Storage;

/// <summary>The few numbers that one boot leaves for the next.</summary>
internal sealed class BootState
{
    private const int Length = 17;

    private readonly TwoSlotFile _file;

    public BootState(IFlash flash, int seed)
    {
        _file = new TwoSlotFile(flash, "state", seed);
        var bytes = _file.Load();
        if (bytes.Length >= Length)
        {
            Boot = Bytes.Get(bytes, 0, 4);
            AliveUpMs = Bytes.Get(bytes, 4, 6);
            LastCommandId = Bytes.Get(bytes, 10, 6);
            UnsettledBoots = bytes[16];
        }
    }

    public long Boot { get; set; }

    /// <summary>That boot lasted at least this long.</summary>
    public long AliveUpMs { get; set; }

    public long LastCommandId { get; set; }

    /// <summary>Boots in a row that ended before the sump had had its turn and was down.</summary>
    public int UnsettledBoots { get; set; }

    public void Save()
    {
        var bytes = new byte[Length];
        Bytes.Put(bytes, 0, 4, Boot);
        Bytes.Put(bytes, 4, 6, AliveUpMs);
        Bytes.Put(bytes, 10, 6, LastCommandId);
        bytes[16] = (byte)(UnsettledBoots < byte.MaxValue ? UnsettledBoots : byte.MaxValue);
        _file.Save(bytes);
    }
}
