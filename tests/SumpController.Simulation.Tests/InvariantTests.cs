using System.Globalization;
using System.Text;
using SumpController.Control.Storage;
using SumpController.Control.Timing;
using SumpController.Protocol.Reports;

namespace SumpController.Simulation.Tests;

public sealed class InvariantTests
{
    private const int DaysEach = 5;

    // 1,000 station-days. Set SUMP_ORDEALS for a longer soak.
    private static readonly int Seeds = int.Parse(
        Environment.GetEnvironmentVariable("SUMP_ORDEALS") ?? "200", CultureInfo.InvariantCulture);

    [Fact]
    public void A_thousand_station_days_of_faults_break_no_invariant()
    {
        var seen = new HashSet<string>();
        Assert.All(Enumerable.Range(1, Seeds), seed =>
        {
            var ordeal = new Ordeal(seed);
            ordeal.Suffer(24 * DaysEach);
            ordeal.Mend();
            var records = ordeal.Gateway.Stored.Values.ToList();

            Assert.True(ordeal.NeedlessSpills is [], $"It spilled at {ordeal.NeedlessSpills.FirstOrDefault()}.");
            Assert.DoesNotContain(ordeal.Runs, run => run.EndMs - run.StartMs > ordeal.MaxRunMs);
            Assert.Equal(Enumerable.Range(1, (int)ordeal.Station.Controller.Journal.Newest), records.Select(record => (int)record.Seq));
            Assert.Distinct(records.Where(record => record.Type == RecordTypes.Command).Select(record => record.Id));
            AssertEachRunIsStoredOnce(ordeal, records);
            seen.UnionWith(records.SelectMany(record => new[] { record.Reason, record.Fault }));
        });

        // The faults did bite.
        Assert.Superset(
            new HashSet<string>
            {
                Reasons.PowerLoss, Reasons.Timed, Reasons.Override, Reasons.RepeatedResets, Reasons.Failover, Reasons.Lag, Reasons.Dose,
                Reasons.Hold, Reasons.DryRun, FaultNames.OffFloatStuck, FaultNames.OnFloatStuck, FaultNames.HighFloatStuck,
                FaultNames.EmergencyFloatStuck, FaultNames.TransmitterRange, FaultNames.TransmitterStuck, FaultNames.LockedOut,
            },
            seen);
    }

    [Fact]
    public void Skipping_idle_time_changes_nothing()
    {
        static List<string> History(int seed, bool takesEveryStep)
        {
            var ordeal = new Ordeal(seed, takesEveryStep);
            ordeal.Suffer(hours: 24);
            return
            [
                .. ordeal.Runs.Select(run => run.ToString()),
                .. ordeal.Gateway.Reports.Select(report => Encoding.UTF8.GetString(ReportCodec.Write(report))),
                $"{ordeal.Station.Water.AboveOffL} {ordeal.Station.Water.SpillL}",
            ];
        }

        Assert.All(
            Enumerable.Range(1, Seeds / 25),
            seed => Assert.Equal(History(seed, takesEveryStep: true), History(seed, takesEveryStep: false)));
    }

    private static void AssertEachRunIsStoredOnce(Ordeal ordeal, List<StationRecord> records)
    {
        foreach (var (index, pump) in ordeal.Station.Pumps.Index())
        {
            var stops = records.Where(record => record.Type == RecordTypes.Stop && record.Pump == pump.Id).ToList();
            HashSet<int> matched = [0];
            foreach (var runMs in ordeal.Runs.Where(run => run.Pump == index).Select(run => run.EndMs - run.StartMs))
            {
                // Power that fails while a start is being written leaves a run of no length, which may or may not be on record.
                var onRecord = matched.Where(count => count < stops.Count && Fits(stops[count], runMs)).Select(count => count + 1);
                matched = [.. onRecord, .. runMs == 0 ? matched : []];
                Assert.True(matched.Count > 0, $"A run of {runMs} ms of pump {pump.Id} is not on record.");
            }

            Assert.Contains(stops.Count, matched);
        }
    }

    private static bool Fits(StationRecord stop, long runMs) =>
        Math.Abs(stop.RunMs - runMs) <= (stop.Reason == Reasons.PowerLoss ? (CutRuns.CheckpointMs / 2) + Uptime.StepMs : 0);
}
