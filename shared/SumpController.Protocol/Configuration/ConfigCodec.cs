using SumpController.Protocol.Json;

namespace SumpController.Protocol.Configuration;

internal static class ConfigCodec
{
    /// <exception cref="MalformedMessageException">With the cause.</exception>
    public static Config Read(byte[] bytes, int offset, int length)
    {
        var json = new JsonReader(bytes, offset, length);
        var revision = Wire.Absent;
        var settings = new Settings();
        RecoverySlot? slot = null;
        json.BeginObject("a configuration");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "rev":
                    revision = json.Number(key, 1, Wire.MaxSerial);
                    break;
                case "settings":
                    settings = ReadSettings(json);
                    break;
                case "recovery":
                    slot = ReadSlot(json);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.End();
        SettingRules.CheckRemote(settings);
        return new Config(JsonReader.Required(revision, "rev"), settings, slot);
    }

    /// <summary>The revision of a configuration that may be refused for something else; 0 if it cannot be found.</summary>
    public static long RevisionOf(byte[] bytes)
    {
        try
        {
            var json = new JsonReader(bytes, 0, bytes.Length);
            json.BeginObject("a configuration");
            while (json.NextKey() is { } key)
            {
                if (key == "rev")
                {
                    return json.Number(key);
                }

                json.Skip();
            }

            return 0;
        }
        catch (MalformedMessageException)
        {
            return 0;
        }
    }

    public static byte[] Write(Config config)
    {
        var json = new JsonWriter();
        json.BeginObject();
        json.Number("rev", config.Revision);
        WriteSettingsAndSlot(json, config.Settings, config.Slot);
        return json.Finish();
    }

    // Unlike other unknown keys, an unknown setting is refused: confirming it would claim that it is in force.
    public static Settings ReadSettings(JsonReader json)
    {
        var settings = new Settings();
        json.BeginObject("\"settings\"");
        while (json.NextKey() is { } name)
        {
            settings.Set(name, json.NumberOrAbsent());
        }

        return settings;
    }

    public static RecoverySlot ReadSlot(JsonReader json)
    {
        var cycleMs = Wire.Absent;
        var startMs = Wire.Absent;
        var lengthMs = Wire.Absent;
        json.BeginObject("\"recovery\"");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "cycle_ms":
                    cycleMs = json.Number(key, RecoverySlot.MinCycleMs, RecoverySlot.MaxCycleMs);
                    break;
                case "start_ms":
                    startMs = json.Number(key);
                    break;
                case "length_ms":
                    lengthMs = json.Number(key, RecoverySlot.MinLengthMs, RecoverySlot.MaxCycleMs);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        JsonReader.Required(cycleMs, "cycle_ms");
        return JsonReader.Required(startMs, "start_ms") < cycleMs && JsonReader.Required(lengthMs, "length_ms") <= cycleMs
            ? new RecoverySlot((int)cycleMs, (int)startMs, (int)lengthMs)
            : throw JsonReader.Bad("recovery", "must start inside its cycle and be no longer than it");
    }

    public static void WriteSettingsAndSlot(JsonWriter json, Settings settings, RecoverySlot? slot)
    {
        json.BeginObject("settings");
        foreach (var info in SettingCatalog.All)
        {
            json.Number(info.Name, settings.IsSet(info.Setting) ? settings[info.Setting] : Wire.Absent);
        }

        json.EndObject();
        if (slot is not null)
        {
            json.BeginObject("recovery");
            json.Number("cycle_ms", slot.CycleMs);
            json.Number("start_ms", slot.StartMs);
            json.Number("length_ms", slot.LengthMs);
            json.EndObject();
        }
    }
}
