using SumpController.Protocol;

namespace SumpController.Control.Storage;

/// <summary>Little-endian numbers and checksums. All is in signed types, since the interpreter mishandles casts of unsigned ones.</summary>
internal static class Bytes
{
    public const int CrcLength = 4;

    private const int Polynomial = unchecked((int)0xEDB88320);

    private static readonly int[] CrcTable = MakeCrcTable();

    public static void Put(byte[] bytes, int offset, int length, long value)
    {
        for (var i = 0; i < length; i++)
        {
            bytes[offset + i] = (byte)((value >> (8 * i)) & 0xFF);
        }
    }

    public static long Get(byte[] bytes, int offset, int length)
    {
        long value = 0;
        for (var i = length - 1; i >= 0; i--)
        {
            value = (value << 8) + bytes[offset + i];
        }

        return value;
    }

    /// <summary>Six bytes, all set for <see cref="Wire.Absent"/>.</summary>
    public static long GetOptional(byte[] bytes, int offset) =>
        Get(bytes, offset, 6) is var value and <= Wire.MaxSerial ? value : Wire.Absent;

    /// <summary>The CRC-32 of zlib, carried on from that of the bytes before.</summary>
    public static int Crc(int before, byte[] bytes, int offset, int length)
    {
        var crc = ~before;
        for (var i = offset; i < offset + length; i++)
        {
            crc = CrcTable[(crc ^ bytes[i]) & 0xFF] ^ ((crc >> 8) & 0xFF_FFFF);
        }

        return ~crc;
    }

    /// <summary>Fills the last four bytes of a block with the checksum of the rest.</summary>
    public static void Seal(int seed, byte[] bytes, int offset, int length) =>
        Put(bytes, offset + length - CrcLength, CrcLength, Crc(seed, bytes, offset, length - CrcLength));

    public static bool IsSealed(int seed, byte[] bytes, int offset, int length) =>
        Get(bytes, offset + length - CrcLength, CrcLength) == (Crc(seed, bytes, offset, length - CrcLength) & 0xFFFF_FFFFL);

    public static bool AreEqual(byte[] first, byte[] second)
    {
        var same = first.Length == second.Length;
        for (var i = 0; same && i < first.Length; i++)
        {
            same = first[i] == second[i];
        }

        return same;
    }

    private static int[] MakeCrcTable()
    {
        var table = new int[256];
        for (var i = 0; i < table.Length; i++)
        {
            var crc = i;
            for (var bit = 0; bit < 8; bit++)
            {
                crc = ((crc >> 1) & int.MaxValue) ^ ((crc & 1) == 0 ? 0 : Polynomial);
            }

            table[i] = crc;
        }

        return table;
    }
}
