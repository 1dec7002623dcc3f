using System.Diagnostics;
using SumpController.Control.Panel;
using SumpController.Control.Sensing;
using SumpController.Control.Timing;
using SumpController.Simulation;
using SumpController.Simulation.Studies;
using SumpController.Testing;

namespace SumpController.Benchmarks.Control;

/// <summary>The cost of simulating a village, of one control step, and of a day to the flash.</summary>
internal static class ControlBenchmark
{
    private const long StartMs = 1_767_571_200_000;
    private const long DayMs = 86_400_000;

    public static Task RunAsync()
    {
        var start = Stopwatch.GetTimestamp();
        var study = Study.Run(SampleNetworks.Branched(pumps: 100, branches: 6), new VillageOptions(StartMs), StartMs + (14 * DayMs), []);
        Console.WriteLine(
            $"100 stations for 14 days, {study.RunsOfPump.Sum(runs => runs.Count):N0} runs, on one thread from cold: "
            + $"{Stopwatch.GetElapsedTime(start).TotalSeconds:N2} s (must be under 20).");
        MeasureSteps();
        MeasureFlash();
        return Task.CompletedTask;
    }

    private static void MeasureFlash()
    {
        const int Days = 365;
        var network = SampleNetworks.OneReach(pumps: 1);
        var village = new Village(network.With(pumps: [network.Pumps[0] with { Persons = 4 }]), new VillageOptions(StartMs));
        village.AdvanceTo(StartMs + (Days * DayMs));
        var station = village.Stations[0];
        Console.WriteLine(
            $"A home of four: {station.Controller.Journal.Newest / (double)Days:N0} records and "
            + $"{station.Flash.Writes / (double)Days:N0} flash writes a day.");
    }

    // Every step of a day with a run each half hour. Records are written between the steps, and are not counted.
    private static void MeasureSteps()
    {
        var village = new Village(SampleNetworks.OneReach(pumps: 1), new VillageOptions(StartMs));
        village.AdvanceTo(StartMs);
        var (controller, inputs) = (village.Stations[0].Controller, new Inputs());
        var (steps, bytes, ticks) = (0L, 0L, 0L);
        for (var tickMs = Village.LeadInMs; tickMs < Village.LeadInMs + DayMs; tickMs += Uptime.StepMs, steps++)
        {
            inputs.FloatClosed[Mark.Off] = inputs.FloatClosed[Mark.On] = tickMs % 1_800_000 < 45_000;
            var (bytesBefore, ticksBefore) = (GC.GetAllocatedBytesForCurrentThread(), Stopwatch.GetTimestamp());
            controller.Step(tickMs, inputs);
            ticks += Stopwatch.GetTimestamp() - ticksBefore;
            bytes += GC.GetAllocatedBytesForCurrentThread() - bytesBefore;
            controller.Service();
        }

        Console.WriteLine(
            $"{steps:N0} control steps, {controller.Journal.Newest} records: {1e9 * ticks / Stopwatch.Frequency / steps:N0} ns each, "
            + $"{bytes} bytes allocated (must be 0).");
    }
}
