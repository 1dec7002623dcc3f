using SumpController.Protocol.Json;

namespace SumpController.Protocol.Configuration;

internal static class StationFileCodec
{
    /// <summary>Reads the file and checks all of it.</summary>
    /// <exception cref="MalformedMessageException">With the cause.</exception>
    public static StationFile Read(byte[] bytes, int offset, int length)
    {
        if (length > StationFile.MaxLength)
        {
            throw new MalformedMessageException("the station file is longer than " + StationFile.MaxLength + " bytes");
        }

        var json = new JsonReader(bytes, offset, length);
        var file = new StationFile();
        json.BeginObject("the station file");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "version":
                    json.Number(key, 1, StationFile.Version);
                    break;
                case "network":
                    file.Network = json.Id(key);
                    break;
                case "station":
                    file.Station = json.Id(key);
                    break;
                case "pumps":
                    file.Pumps = json.Ids(key);
                    break;
                case "wifi":
                    ReadWifi(json, file);
                    break;
                case "mqtt":
                    ReadMqtt(json, file);
                    break;
                case "settings":
                    file.Settings = ConfigCodec.ReadSettings(json);
                    break;
                case "recovery":
                    file.Slot = ConfigCodec.ReadSlot(json);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }

        json.End();
        Check(file);
        return file;
    }

    /// <summary>Indented, and with every key that the installer may have to fill in.</summary>
    /// <exception cref="MalformedMessageException">A controller would refuse the file.</exception>
    public static byte[] Write(StationFile file)
    {
        var json = new JsonWriter(indented: true);
        json.BeginObject();
        json.Number("version", StationFile.Version);
        json.Text("network", file.Network);
        json.Text("station", file.Station);
        json.Texts("pumps", file.Pumps);
        json.BeginObject("wifi");
        json.Text("ssid", file.WifiSsid);
        json.Text("password", file.WifiPassword);
        json.EndObject();
        json.BeginObject("mqtt");
        json.Text("host", file.MqttHost);
        json.Number("port", file.MqttPort);
        json.Flag("tls", file.MqttTls);
        json.Text("ca", file.MqttCa);
        json.Text("username", file.MqttUsername);
        json.Text("password", file.MqttPassword);
        json.EndObject();
        ConfigCodec.WriteSettingsAndSlot(json, file.Settings, file.Slot);
        var bytes = json.Finish();
        Read(bytes, 0, bytes.Length);
        return bytes;
    }

    private static void Check(StationFile file)
    {
        if (!Topics.IsLevel(file.Network) || !Topics.IsLevel(file.Station))
        {
            throw new MalformedMessageException("\"network\" and \"station\" must be given, without /, + or #");
        }

        if (file.Pumps.Length is 0 or > StationFile.MaxPumps || (file.Pumps.Length == 2 && file.Pumps[0] == file.Pumps[1]))
        {
            throw JsonReader.Bad("pumps", "must name one pump, or two different ones");
        }

        if (file.MqttTls && file.MqttCa.Length == 0)
        {
            throw JsonReader.Bad("tls", "needs the authority's certificate in \"ca\"");
        }

        SettingRules.Check(file.Settings, file.Pumps.Length);
    }

    private static void ReadWifi(JsonReader json, StationFile file)
    {
        json.BeginObject("\"wifi\"");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "ssid":
                    file.WifiSsid = json.Text(key);
                    break;
                case "password":
                    file.WifiPassword = json.Text(key);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }
    }

    private static void ReadMqtt(JsonReader json, StationFile file)
    {
        json.BeginObject("\"mqtt\"");
        while (json.NextKey() is { } key)
        {
            switch (key)
            {
                case "host":
                    file.MqttHost = json.Text(key);
                    break;
                case "port":
                    file.MqttPort = (int)json.Number(key, 1, ushort.MaxValue);
                    break;
                case "tls":
                    file.MqttTls = json.Flag(key);
                    break;
                case "ca":
                    file.MqttCa = json.Text(key);
                    break;
                case "username":
                    file.MqttUsername = json.Text(key);
                    break;
                case "password":
                    file.MqttPassword = json.Text(key);
                    break;
                default:
                    json.Skip();
                    break;
            }
        }
    }
}
