using System;
using System.Threading;
using SumpController.Control;
using SumpController.Control.Panel;
using SumpController.Control.Storage;
using SumpController.Control.Timing;

namespace SumpController.Esp32;

internal static class Program
{
    public static void Main()
    {
        // First of all, so that the outputs are driven low whatever fails next.
        var pins = new PanelPins();
        try
        {
            Run(pins);
        }
        finally
        {
            // The heartbeat has stopped too. The panel's watchdog now resets the board.
            pins.Write(new Outputs());
        }
    }

    private static void Run(PanelPins pins)
    {
        var flash = new FlashFiles();
        var configuration = new Configuration(flash);
        Console.WriteLine(configuration.FileProblem is { } problem ? "station.json: " + problem : "Station " + configuration.File.Station);

        // On the ESP32 this comes from the hardware's generator.
        var controller = new Controller(configuration, flash, new Random().Next());
        if (configuration.File.MqttHost.Length > 0)
        {
            controller.Attach(new MqttLink(configuration.File, controller));
        }

        var inputs = new Inputs();
        while (true)
        {
            var tickMs = Environment.TickCount64;
            pins.Read(inputs, configuration.Settings);
            pins.Write(controller.Step(tickMs, inputs));
            pins.Beat();
            try
            {
                controller.Service();
            }
            catch (Exception failure)
            {
                // Such as no memory for a report. Pumping needs none, and goes on.
                Console.WriteLine("Service failed: " + failure.Message);
            }

            // Some sleep is always left, or the network's threads would starve.
            var spentMs = Environment.TickCount64 - tickMs;
            Thread.Sleep(spentMs is >= 0 and < Uptime.StepMs - 10 ? Uptime.StepMs - (int)spentMs : 10);
        }
    }
}
