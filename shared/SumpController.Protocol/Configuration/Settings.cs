using SumpController.Protocol.Json;

namespace SumpController.Protocol.Configuration;

/// <summary>Some settings with their values. One that is not set has its default.</summary>
internal sealed class Settings
{
    private const int NotSet = -1;

    private readonly int[] _values = new int[SettingCatalog.All.Length];

    public Settings()
    {
        for (var i = 0; i < _values.Length; i++)
        {
            _values[i] = NotSet;
        }
    }

    /// <exception cref="MalformedMessageException">The value is outside the setting's range.</exception>
    public int this[Setting setting]
    {
        get => _values[(int)setting] is var value and not NotSet ? value : SettingCatalog.All[(int)setting].Default;
        set => Set(SettingCatalog.All[(int)setting], value);
    }

    /// <summary>
    /// The run times that suit a sump, from how long its pump takes from the on level, and from the brim, to the off level.
    /// </summary>
    public static Settings ForSump(int fromOnLevelS, int fromBrimS)
    {
        var settings = new Settings();
        settings.SetNearest(Setting.TimedRunS, fromOnLevelS);
        settings.SetAtLeastDefault(Setting.StuckAfterS, 4L * fromOnLevelS);
        settings.SetAtLeastDefault(Setting.MaxRunS, 3L * fromBrimS / 2);
        return settings;
    }

    public bool IsSet(Setting setting) => _values[(int)setting] != NotSet;

    public bool IsOn(Setting setting) => this[setting] != 0;

    /// <summary>A setting that is in seconds, in milliseconds.</summary>
    public long Ms(Setting seconds) => this[seconds] * 1000L;

    /// <exception cref="MalformedMessageException">There is no such setting, or the value is outside its range.</exception>
    public void Set(string name, long value) => Set(SettingCatalog.Find(name) ?? throw JsonReader.Bad(name, "is not a setting"), value);

    /// <summary>These settings, with those that are set in <paramref name="changes"/> laid over them.</summary>
    public Settings With(Settings changes)
    {
        var merged = new Settings();
        for (var i = 0; i < _values.Length; i++)
        {
            merged._values[i] = changes._values[i] == NotSet ? _values[i] : changes._values[i];
        }

        return merged;
    }

    /// <summary>Takes on all the other's values, so that whoever holds these settings sees the change at once.</summary>
    public void Become(Settings other) => other._values.CopyTo(_values, 0);

    private void Set(SettingInfo info, long value) => _values[(int)info.Setting] = value >= info.Min && value <= info.Max
        ? (int)value
        : throw JsonReader.Bad(info.Name, "must be a whole number from " + info.Min + " to " + info.Max);

    private void SetNearest(Setting setting, long value)
    {
        var info = SettingCatalog.All[(int)setting];
        Set(info, value < info.Min ? info.Min : value > info.Max ? info.Max : value);
    }

    private void SetAtLeastDefault(Setting setting, long value)
    {
        if (value > this[setting])
        {
            SetNearest(setting, value);
        }
    }
}
