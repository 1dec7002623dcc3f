using System.Device.Adc;
using System.Device.Gpio;
using SumpController.Control.Panel;
using SumpController.Protocol.Configuration;

namespace SumpController.Esp32;

/// <summary>The panel's pins. Everything is polled, and filtered in Control.</summary>
internal sealed class PanelPins
{
    private readonly GpioController _gpio = new();
    private readonly AdcController _adc;
    private readonly GpioPin[] _contactors;
    private readonly GpioPin _lamp;
    private readonly GpioPin _buzzer;
    private readonly GpioPin _heartbeat;
    private readonly GpioPin[] _floats;
    private readonly GpioPin[] _overloads;
    private readonly GpioPin _silence;
    private readonly GpioPin _lowVoltage;
    private readonly AdcChannel _loop;
    private readonly AdcChannel[] _currents;
    private readonly AdcChannel _selector;

    public PanelPins()
    {
        _contactors = [Output(PinMap.Contactor1), Output(PinMap.Contactor2)];
        _lamp = Output(PinMap.Lamp);
        _buzzer = Output(PinMap.Buzzer);
        _heartbeat = Output(PinMap.Heartbeat);
        _floats = [Contact(PinMap.OffFloat), Contact(PinMap.OnFloat), Contact(PinMap.HighFloat), Contact(PinMap.EmergencyFloat)];
        _overloads = [Contact(PinMap.Overload1), Contact(PinMap.Overload2)];
        _silence = Contact(PinMap.Silence);
        _lowVoltage = _gpio.OpenPin(PinMap.LowVoltage, PinMode.Input);
        _adc = new AdcController();
        _loop = Analog(PinMap.Loop);
        _currents = [Analog(PinMap.Current1), Analog(PinMap.Current2)];
        _selector = Analog(PinMap.Selector);
    }

    public void Read(Inputs inputs, Settings settings)
    {
        for (var mark = 0; mark < _floats.Length; mark++)
        {
            inputs.FloatClosed[mark] = IsClosed(_floats[mark]);
        }

        var selectorCounts = _selector.ReadValue();
        for (var pump = 0; pump < _contactors.Length; pump++)
        {
            inputs.Mode[pump] = AnalogInputs.ModeOf(pump, selectorCounts);
            inputs.Overloaded[pump] = IsClosed(_overloads[pump]);
            inputs.CurrentMa[pump] = AnalogInputs.CurrentMa(_currents[pump].ReadValue());
        }

        inputs.LoopUa = AnalogInputs.LoopUa(_loop.ReadValue(), settings);
        inputs.LowVoltage = IsClosed(_lowVoltage);
        inputs.SilencePressed = IsClosed(_silence);
    }

    public void Write(Outputs outputs)
    {
        _contactors[0].Write(outputs.Contactor[0]);
        _contactors[1].Write(outputs.Contactor[1]);
        _lamp.Write(outputs.Lamp);
        _buzzer.Write(outputs.Buzzer);
    }

    public void Beat() => _heartbeat.Toggle();

    private static bool IsClosed(GpioPin contact) => contact.Read() == PinValue.Low;

    private GpioPin Output(int number)
    {
        var pin = _gpio.OpenPin(number, PinMode.Output);
        pin.Write(PinValue.Low);
        return pin;
    }

    private GpioPin Contact(int number) => _gpio.OpenPin(number, PinMode.InputPullUp);

    // Channels 0 to 7 are GPIO 36 to 39, then 32 to 35.
    private AdcChannel Analog(int number) => _adc.OpenChannel(number >= 36 ? number - 36 : number - 28);
}
