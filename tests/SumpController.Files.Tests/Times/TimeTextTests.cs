using System.Globalization;
using SumpController.Files.Times;

namespace SumpController.Files.Tests.Times;

public sealed class TimeTextTests
{
    [Theory]
    [InlineData("2026-01-05 18:30:15", "2026-01-05T18:30:15")]
    [InlineData("2026-01-05T18:30:15.250Z", "2026-01-05T18:30:15.25Z")]
    [InlineData("2026-01-05T18:30:15.2509991+05:30", "2026-01-05T13:00:15.25Z")]
    [InlineData("2026-01-05T18:30:15-07:00", "2026-01-06T01:30:15Z")]
    [InlineData("2026-01-05 18:30:15,5 -0700", "2026-01-06T01:30:15.5Z")]
    [InlineData("2026-01-05 18:30:15+01", "2026-01-05T17:30:15Z")]
    [InlineData("2026-01-05 24:00", "2026-01-06T00:00:00")]
    [InlineData("2026/1/5 6:30 PM", "2026-01-05T18:30:00")]
    [InlineData("2026-01-05 12:05:00 am", "2026-01-05T00:05:00")]
    [InlineData("05.01.2026 18.30.15", "2026-01-05T18:30:15")]
    [InlineData("05-JAN-26 18:30:15 UTC", "2026-01-05T18:30:15Z")]
    [InlineData("January 5th, 2026 at 6:30:15\u202FPM", "2026-01-05T18:30:15")]
    [InlineData("Mon Jan  5 18:30:15 2026", "2026-01-05T18:30:15")]
    [InlineData("Mon, 05 Jan 2026 18:30:15 GMT+1", "2026-01-05T17:30:15Z")]
    [InlineData("20260105T183015Z", "2026-01-05T18:30:15Z")]
    [InlineData("20260105183015", "2026-01-05T18:30:15")]
    [InlineData("1767637815", "2026-01-05T18:30:15Z")]
    [InlineData("1,767,637,815", "2026-01-05T18:30:15Z")]
    [InlineData("1767637815,25", "2026-01-05T18:30:15.25Z")]
    [InlineData("1767637815250", "2026-01-05T18:30:15.25Z")]
    [InlineData("1767637815250000", "2026-01-05T18:30:15.25Z")]
    [InlineData("1767637815250000000", "2026-01-05T18:30:15.25Z")]
    [InlineData("46027.77101", "2026-01-05T18:30:15")]
    public void The_usual_spellings_are_read(string text, string expected)
    {
        Assert.True(TimeText.TryParse(text, null, out var time));

        var written = DateTime.UnixEpoch.AddMilliseconds(time.Ms).ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture);
        Assert.Equal(expected, written + (time.IsUtc ? "Z" : ""));
    }

    [Theory]
    [InlineData("")]
    [InlineData("18:30:15")]
    [InlineData("01/05/2026 18:30")]
    [InlineData("2026-02-30 18:30:15")]
    [InlineData("2026-01-05 25:00:00")]
    [InlineData("2026-01-05 18:3")]
    [InlineData("2026-01-05 18:30:15 EST")]
    [InlineData("2026-01-05 18:30:15+99:00")]
    [InlineData("2026-01-05 18:30:15 2026-01-05")]
    [InlineData("1970-01-01 00:00:09")]
    [InlineData("1.76764E+12")]
    [InlineData("61")]
    [InlineData("99999999999999999999999")]
    public void What_is_no_sure_time_is_not_read(string text) => Assert.False(TimeText.TryParse(text, null, out _));
}
