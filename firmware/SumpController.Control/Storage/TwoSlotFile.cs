using System;
using SumpController.Protocol.Configuration;

namespace SumpController.Control.Storage;

/// <summary>A value kept in two files that are written in turn, so that a power cut leaves either the old value or the new.</summary>
/// <param name="seed">Starts the checksum. A file that was written under another seed counts as missing.</param>
internal sealed class TwoSlotFile(IFlash flash, string name, int seed)
{
    private const int Version = 1;
    private const int HeaderLength = 5;
    private const int Overhead = HeaderLength + Bytes.CrcLength;

    private long _generation = -1;

    /// <summary>Empty when neither slot is whole.</summary>
    public byte[] Load()
    {
        byte[] value = [];
        long newest = 0;
        for (var slot = 0; slot < 2; slot++)
        {
            var bytes = flash.Read(NameOf(slot), 0, StationFile.MaxLength + Overhead);
            var isWhole = bytes.Length >= Overhead && bytes[0] == Version && Bytes.IsSealed(seed, bytes, 0, bytes.Length);
            if (isWhole && Bytes.Get(bytes, 1, 4) > newest)
            {
                newest = Bytes.Get(bytes, 1, 4);
                value = new byte[bytes.Length - Overhead];
                Array.Copy(bytes, HeaderLength, value, 0, value.Length);
            }
        }

        _generation = newest;
        return value;
    }

    public void Save(byte[] value)
    {
        if (_generation < 0)
        {
            Load();
        }

        var bytes = new byte[value.Length + Overhead];
        bytes[0] = Version;
        Bytes.Put(bytes, 1, 4, _generation + 1);
        Array.Copy(value, 0, bytes, HeaderLength, value.Length);
        Bytes.Seal(seed, bytes, 0, bytes.Length);
        flash.Write(NameOf((int)((_generation + 1) % 2)), 0, bytes);
        _generation++;
    }

    private string NameOf(int slot) => name + (slot == 0 ? ".a" : ".b");
}
