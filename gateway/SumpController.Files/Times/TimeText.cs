using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using SumpController.Files.Text;

namespace SumpController.Files.Times;

/// <summary>Reads the usual spellings of a date and time.</summary>
internal static partial class TimeText
{
    public const int FirstYear = 1980;
    public const int LastYear = 2099;

    private const long DayMs = 86_400_000;
    private const int UnixEpochSerialDay = 25_569;
    private const int LongestText = 64;

    private static readonly int UnixEpochDay = new DateOnly(1970, 1, 1).DayNumber;
    private static readonly long FirstMs = (new DateOnly(FirstYear, 1, 1).DayNumber - UnixEpochDay) * DayMs;
    private static readonly long EndMs = (new DateOnly(LastYear + 1, 1, 1).DayNumber - UnixEpochDay) * DayMs;

    /// <param name="order">Null reads only dates that need none.</param>
    public static bool TryParse(ReadOnlySpan<char> text, DateOrder? order, out WrittenTime time)
    {
        time = default;
        if (text.Length > LongestText)
        {
            return false;
        }

        var parsed = TryParseIso(text, out time)
            || TryParseNumber(text, out time)
            || new TimeSpelling(Ascii.IsValid(text) ? text : string.Concat(text.ToString().Select(Spelling.Plain)))
                .TryRead(order, out time);
        return parsed && IsPlausible(time.Ms);
    }

    public static bool IsPlausible(long unixMs) => unixMs >= FirstMs && unixMs < EndMs;

    public static bool TryCompose(int year, int month, int day, int hour, int minute, int second, out long ms)
    {
        // 24:00 is the end of the day, and second 60 is a leap second.
        var isValid = year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            && (hour is >= 0 and < 24 || (hour, minute, second) == (24, 0, 0)) && minute is >= 0 and < 60 && second is >= 0 and <= 60;
        ms = isValid
            ? ((new DateOnly(year, month, day).DayNumber - UnixEpochDay) * DayMs) + (((((hour * 60) + minute) * 60) + second) * 1000L)
            : 0;
        return isValid;
    }

    // Nearly every large log is written this way, so it has a path of its own.
    private static bool TryParseIso(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        if (text is not [_, _, _, _, '-', _, _, '-', _, _, 'T' or ' ', _, _, ':', _, _, ':', _, _, .. var rest]
            || !TryCompose(
                (Pair(text, 0) * 100) + Pair(text, 2),
                Pair(text, 5),
                Pair(text, 8),
                Pair(text, 11),
                Pair(text, 14),
                Pair(text, 17),
                out var ms))
        {
            return false;
        }

        if (rest is ['.', >= '0' and <= '9' and var tenths, _, _, ..] && Pair(rest, 2) >= 0)
        {
            ms += ((tenths - '0') * 100) + Pair(rest, 2);
            rest = rest[4..];
        }

        if (rest is ['+' or '-', _, _, ':', _, _] && Pair(rest, 1) is >= 0 and <= 14 and var hours
            && Pair(rest, 4) is >= 0 and < 60 and var minutes)
        {
            time = new WrittenTime(ms - ((rest[0] == '-' ? -1 : 1) * ((hours * 60) + minutes) * 60_000L), IsUtc: true);
            return true;
        }

        time = new WrittenTime(ms, IsUtc: !rest.IsEmpty);
        return rest is [] or ['Z'];
    }

    // Negative enough, for what is not two digits, to spoil any sum that it is part of.
    private static int Pair(ReadOnlySpan<char> text, int at) =>
        char.IsAsciiDigit(text[at]) && char.IsAsciiDigit(text[at + 1]) ? ((text[at] - '0') * 10) + (text[at + 1] - '0') : -100_000;

    // Between 1980 and 2099 the sizes of serial days and of Unix seconds, milli-, micro- and nanoseconds do not overlap.
    private static bool TryParseNumber(ReadOnlySpan<char> text, out WrittenTime time)
    {
        time = default;
        var digits = GroupedThousands().IsMatch(text) ? string.Concat(text.ToString().Where(char.IsAsciiDigit))
            : text.Count(',') == 1 && !text.ContainsAny(':', ' ') ? text.ToString().Replace(',', '.')
            : text;

        // A spreadsheet's 1.76758E+12 has lost its last digits, and 202601050334 is a date.
        if (digits is ['2', '0', ..] and { Length: 8 or 12 or 14 } && !digits.Contains('.')
            || (digits.IndexOfAny('E', 'e') is >= 0 and < 11)
            || !decimal.TryParse(
                digits, NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out var number)
            || number > 1e19m)
        {
            return false;
        }

        if (number < 100_000)
        {
            // With fewer than eight decimals a serial day cannot hold milliseconds.
            var stepMs = number.Scale < 8 ? 1000 : 1;
            time = new WrittenTime((long)Math.Round((number - UnixEpochSerialDay) * DayMs / stepMs) * stepMs, IsUtc: false);
            return true;
        }

        var ms = number switch
        {
            < 1e11m => number * 1000,
            < 1e14m => number,
            < 1e17m => number / 1000,
            _ => number / 1_000_000,
        };
        time = new WrittenTime((long)ms, IsUtc: true);
        return true;
    }

    [GeneratedRegex(@"^[0-9]([,.\s])[0-9]{3}(\1[0-9]{3}){2,}$")]
    private static partial Regex GroupedThousands();
}
