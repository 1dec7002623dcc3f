namespace SumpController.Control.Panel;

/// <summary>
/// The ESP32's GPIO numbers. These are all 17 pins that are left once the strapping, flash, PSRAM and console pins are
/// avoided, which is why the selector shares one analogue input.
/// </summary>
internal static class PinMap
{
    // Outputs: active high, each with a pull-down on the panel.
    public const int Contactor1 = 25;
    public const int Contactor2 = 26;
    public const int Lamp = 27;
    public const int Buzzer = 13;

    /// <summary>Changes level on every control step, ten times a second. It pauses during a TLS handshake or a flash write.</summary>
    public const int Heartbeat = 4;

    // Contacts: a closed one pulls its pin low. The overload and low-voltage contacts close on the fault, so that a broken
    // wire, or a part that is not fitted, never stops the pump.
    public const int OffFloat = 18;
    public const int OnFloat = 19;
    public const int HighFloat = 21;
    public const int EmergencyFloat = 22;
    public const int Overload1 = 23;
    public const int Overload2 = 14;
    public const int Silence = 33;

    /// <summary>This pin has no pull-up of its own.</summary>
    public const int LowVoltage = 35;

    // Analogue inputs, all on ADC1 because ADC2 fails with Wi-Fi on. AnalogInputs has their scales.
    public const int Loop = 36;
    public const int Current1 = 39;
    public const int Current2 = 34;
    public const int Selector = 32;
}
