namespace SumpController.Protocol.Configuration;

/// <summary>The one file that an installer loads on a controller.</summary>
internal sealed class StationFile
{
    public const string FileName = "station.json";
    public const int Version = 1;
    public const int MaxPumps = 2;

    /// <summary>In bytes, with room for a certificate.</summary>
    public const int MaxLength = 8000;

    public string Network { get; set; } = "default";

    public string Station { get; set; } = "";

    /// <summary>One id, or two for a duplex station, in the order of the contactors.</summary>
    public string[] Pumps { get; set; } = [];

    public string WifiSsid { get; set; } = "";

    public string WifiPassword { get; set; } = "";

    /// <summary>Empty for a station that works alone.</summary>
    public string MqttHost { get; set; } = "";

    public int MqttPort { get; set; } = 1883;

    public bool MqttTls { get; set; }

    /// <summary>The certificate, as PEM, of the authority that signed the broker's. TLS needs it.</summary>
    public string MqttCa { get; set; } = "";

    public string MqttUsername { get; set; } = "";

    public string MqttPassword { get; set; } = "";

    public Settings Settings { get; set; } = new();

    /// <summary>Holds until the gateway sends one.</summary>
    public RecoverySlot? Slot { get; set; }
}
