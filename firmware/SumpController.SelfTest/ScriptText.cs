using System;

namespace SumpController.SelfTest;

/// <summary>Text to bytes and back, which the device's core library cannot do.</summary>
internal static class ScriptText
{
    public static string Ascii(byte[] bytes)
    {
        var letters = new char[bytes.Length];
        for (var i = 0; i < bytes.Length; i++)
        {
            letters[i] = (char)bytes[i];
        }

        return new string(letters);
    }

    /// <summary>For text without surrogate pairs.</summary>
    public static byte[] Utf8(string text)
    {
        var bytes = new byte[3 * text.Length];
        var length = 0;
        foreach (char letter in text.ToCharArray())
        {
            var following = letter < 0x80 ? 0 : letter < 0x800 ? 1 : 2;
            bytes[length++] = (byte)((following == 0 ? 0 : following == 1 ? 0xC0 : 0xE0) | (letter >> (6 * following)));
            while (following-- > 0)
            {
                bytes[length++] = (byte)(0x80 | ((letter >> (6 * following)) & 0x3F));
            }
        }

        var exact = new byte[length];
        Array.Copy(bytes, exact, length);
        return exact;
    }
}
