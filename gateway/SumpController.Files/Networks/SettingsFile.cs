using System.Globalization;
using System.Text;
using SumpController.Design.Networks;
using SumpController.Files.Tables;
using SumpController.Files.Text;
using SumpController.Files.Times;

namespace SumpController.Files.Networks;

/// <summary>network.toml.</summary>
/// <param name="CodePage">Of the folder's tables, where the user has named one.</param>
internal sealed record SettingsFile(NetworkSettings Settings, Encoding? CodePage)
{
    public const string Name = "network.toml";

    private static readonly Field Id = new("id");
    private static readonly Field TimeZone = new("timezone");
    private static readonly Field Units = new("units");
    private static readonly Field TableEncoding = new("encoding");
    private static readonly Field ReturnPeriod =
        new(Quantity.Years, "return_period") { Bounds = new(years => years is >= 0.001 and <= 10_000, "from 0.001 to 10,000") };
    private static readonly Field OutletElevation = new(Quantity.Metres, "outlet_elevation");
    private static readonly Field MinVelocity = new(Quantity.Velocity, "min_velocity") { Bounds = Bounds.NotNegative };
    private static readonly Field MaxHead = new(Quantity.Head, "max_head") { Bounds = Bounds.Positive };
    private static readonly Field HeadMargin = new(Quantity.Head, "head_margin") { Bounds = Bounds.NotNegative };
    private static readonly Field Diameters = new(Quantity.Millimetres, "diameters") { Bounds = Bounds.Positive };
    private static readonly Field Exceedance =
        new(Quantity.Share, "exceedance") { Bounds = new(share => share is > 0 and < 1, "above 0 and below 1") };

    private static readonly Field PeakHour = new(Quantity.Count, "peak_hour")
    {
        Bounds = new(hour => hour is >= 0 and <= 23 && double.IsInteger(hour), "a whole hour from 0 to 23"),
    };

    private static readonly Field[] Fields =
        [
            Id, TimeZone, Units, TableEncoding, Exceedance, ReturnPeriod, PeakHour, OutletElevation, MinVelocity,
            MaxHead, HeadMargin, Diameters,
        ];

    public static SettingsFile Read(string path, ProblemList problems, Action<string> warn)
    {
        var document = new SettingsDocument(path, Fields, problems, warn);
        var defaults = new NetworkSettings();
        var zone = document.Text(TimeZone, name => TimeZones.Find(name) is null ? TimeZones.Unknown(name) : null);
        var units = document.Text(
            Units, name => Spelling.Key(name) is "si" or "us" ? null : $"units must be \"si\" or \"us\", not {ProblemList.Quote(name)}");
        var encoding = document.Text(TableEncoding, name => InputFile.FindEncoding(name) is null ? InputFile.UnknownEncoding(name) : null);
        var settings = new NetworkSettings
        {
            Id = document.Text(Id, id => Ids.ProblemWith(id, "network")) ?? defaults.Id,
            TimeZoneId = zone is null ? defaults.TimeZoneId : TimeZones.Find(zone)!,
            Units = Spelling.Key(units) == "us" ? UnitSystem.Us : UnitSystem.Si,
            Exceedance = document.Number(Exceedance) ?? defaults.Exceedance,
            ReturnPeriodYears = document.Number(ReturnPeriod) ?? defaults.ReturnPeriodYears,
            PeakHour = (int?)document.Number(PeakHour),
            OutletElevationM = document.Number(OutletElevation),
            MinVelocityMps = document.Number(MinVelocity) ?? defaults.MinVelocityMps,
            MaxHeadM = document.Number(MaxHead) ?? defaults.MaxHeadM,
            HeadMarginM = document.Number(HeadMargin) ?? defaults.HeadMarginM,
            DiametersMm = document.Numbers(Diameters),
        };
        return new SettingsFile(settings, encoding is null ? null : InputFile.FindEncoding(encoding));
    }

    public static void Write(TextWriter output, NetworkSettings settings)
    {
        (Field Field, object? Value)[] entries =
        [
            (Id, Quoted(settings.Id)),
            (TimeZone, Quoted(settings.TimeZoneId)),
            (Units, Quoted(settings.Units == UnitSystem.Us ? "us" : "si")),
            (Exceedance, settings.Exceedance),
            (ReturnPeriod, settings.ReturnPeriodYears),
            (PeakHour, settings.PeakHour),
            (OutletElevation, settings.OutletElevationM),
            (MinVelocity, settings.MinVelocityMps),
            (MaxHead, settings.MaxHeadM),
            (HeadMargin, settings.HeadMarginM),
            (Diameters, settings.DiametersMm.Count == 0 ? null : $"[{string.Join(", ", settings.DiametersMm.Select(mm => Invariant(mm)))}]"),
        ];
        foreach (var (field, value) in entries.Where(entry => entry.Value is not null))
        {
            output.Write($"{field.Name} = {Invariant(value)}\n");
        }
    }

    private static string? Invariant(object? value) => Convert.ToString(value, CultureInfo.InvariantCulture);

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.Select(letter => letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}"))}\"";
}
