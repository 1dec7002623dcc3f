namespace SumpController.Protocol.Configuration;

/// <summary>What must hold between the settings of a station.</summary>
internal static class SettingRules
{
    public const int VolumePoints = 4;

    /// <summary>Checks a station's whole settings: the gateway's laid over the installer's.</summary>
    /// <exception cref="MalformedMessageException">With the first rule that is broken.</exception>
    public static void Check(Settings settings, int pumps)
    {
        Below(settings, Setting.OffMm, Setting.OnMm);
        Below(settings, Setting.OnMm, Setting.HighMm);
        Below(settings, Setting.HighMm, Setting.EmergencyMm);

        // A transmitter that measures down from the lid gives its highest level at 4 mA.
        var rises = settings[Setting.LevelAt4MaMm] < settings[Setting.LevelAt20MaMm];
        Below(settings, rises ? Setting.LevelAt4MaMm : Setting.LevelAt20MaMm, Setting.OffMm);
        Below(settings, Setting.EmergencyMm, rises ? Setting.LevelAt20MaMm : Setting.LevelAt4MaMm);
        for (var point = 1; point < VolumePoints; point++)
        {
            if (settings.IsOn(VolumeMm(point)))
            {
                Require(settings.IsOn(VolumeMm(point - 1)), "the points of the volume curve must be used in order");
                Below(settings, VolumeMm(point - 1), VolumeMm(point));
                Below(settings, VolumeL(point - 1), VolumeL(point));
            }
        }

        Below(settings, Setting.MinRunS, Setting.MaxRunS);
        Below(settings, Setting.TimedRunS, Setting.MaxRunS);
        if (settings.IsOn(Setting.Dosing))
        {
            Below(settings, Setting.MinRunS, Setting.DoseOnS);
            Below(settings, Setting.DoseOnS, Setting.MaxRunS);
        }

        if (settings.IsOn(Setting.DryBelowMa))
        {
            Below(settings, Setting.RunningAboveMa, Setting.DryBelowMa);
        }

        if (settings.IsOn(Setting.BlockedAboveMa))
        {
            Below(settings, Setting.RunningAboveMa, Setting.BlockedAboveMa);
            Below(settings, Setting.DryBelowMa, Setting.BlockedAboveMa);
        }

        Require(settings[Setting.RecoveryMinS] <= settings[Setting.RecoveryMaxS], "\"recovery_min_s\" must not exceed \"recovery_max_s\"");
        Require(
            settings.IsOn(Setting.Pump1InService) || (pumps > 1 && settings.IsOn(Setting.Pump2InService)),
            "one pump must stay in service");
    }

    /// <summary>Checks what a gateway wants to change.</summary>
    /// <exception cref="MalformedMessageException">One of them describes the wiring.</exception>
    public static void CheckRemote(Settings changes)
    {
        foreach (var info in SettingCatalog.All)
        {
            if (info.IsWiring && changes.IsSet(info.Setting))
            {
                throw new MalformedMessageException("\"" + info.Name + "\" describes the wiring and is set only in the station file");
            }
        }
    }

    public static Setting VolumeMm(int point) => Setting.Volume1Mm + (2 * point);

    public static Setting VolumeL(int point) => Setting.Volume1L + (2 * point);

    private static void Below(Settings settings, Setting lower, Setting upper)
    {
        if (settings[lower] >= settings[upper])
        {
            throw new MalformedMessageException(Describe(settings, lower) + " must be less than " + Describe(settings, upper));
        }
    }

    private static string Describe(Settings settings, Setting setting) =>
        "\"" + SettingCatalog.All[(int)setting].Name + "\" (" + settings[setting] + ")";

    private static void Require(bool holds, string rule)
    {
        if (!holds)
        {
            throw new MalformedMessageException(rule);
        }
    }
}
