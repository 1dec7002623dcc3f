namespace SumpController.Control.Sensing;

/// <summary>The four levels of a sump, from the bottom up, as indexes.</summary>
internal static class Mark
{
    public const int Off = 0;
    public const int On = 1;
    public const int High = 2;
    public const int Emergency = 3;
    public const int Count = 4;

    public static int Bit(int mark) => 1 << mark;
}
