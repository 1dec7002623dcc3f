using System.Text.Json;
using Microsoft.Data.Sqlite;
using SumpController.Gateway.Storage;
using SumpController.Monitoring.Days;
using SumpController.Monitoring.Estimates;

namespace SumpController.Gateway.Live;

/// <summary>The p and the verdicts last published, which stand in after a restart until a long history has been read again.</summary>
internal sealed class RememberedFigures
{
    // A shorter history is read before anyone would miss it, and then nothing stale is ever published.
    private const int LeastPumpDays = 10_000;
    private const long SaveIntervalMs = 3_600_000;

    private readonly GatewayCore _gateway;
    private readonly long _basis;
    private readonly Figures? _restored;
    private long _nextSaveMs;

    public RememberedFigures(GatewayCore gateway, SqliteConnection stored)
    {
        _gateway = gateway;
        _basis = BasisOf(gateway, stored);
        var json = stored.Query("SELECT json FROM remembered_figures WHERE basis = ?1", row => (byte[])row[0], _basis).FirstOrDefault();
        _restored = json is null ? null : JsonSerializer.Deserialize<Figures>(json, Payloads.JsonOptions);
        gateway.Measured += _ => SaveWhenDue();
    }

    public Verdict? VerdictOf(int reach) => _restored?.Verdicts[reach];

    /// <summary>Null when nothing is remembered.</summary>
    public PumpPayload? Complete(int pump, PumpPayload present) => _restored is { Pumps: var pumps, DayEndMs: var dayEndMs }
        ? pumps[pump] with
        {
            Running = present.Running,
            DesignP = present.DesignP,
            RunsToday = _gateway.Clock.UtcMs < dayEndMs ? pumps[pump].RunsToday : 0,
        }
        : null;

    public void Save()
    {
        var network = _gateway.Network;
        if (_gateway.History.Latest is { } measured && (long)measured.Analysis.Days * network.Pumps.Count >= LeastPumpDays)
        {
            var json = Payloads.ToJson(new Figures(
                LocalDay.Containing(_gateway.Clock.UtcMs, network.Settings.TimeZoneId).Span.EndMs,
                [.. network.Pumps.Select((_, pump) => PumpPayload.Of(pump, running: null, network, measured))],
                [.. measured.Analysis.Reaches.Select(reach => reach.Verdict)]));
            _gateway.Writer.Queue(
                connection => connection.Execute("INSERT OR REPLACE INTO remembered_figures VALUES (1, ?1, ?2)", _basis, json));
        }
    }

    // Figures for another network, or from before an import, are not remembered.
    private static long BasisOf(GatewayCore gateway, SqliteConnection stored) => Fingerprint.Of(
    [
        $"{stored.RevisionOf(Revisions.History)} {gateway.Network.Settings.TimeZoneId} {gateway.Network.Settings.PeakHour}",
        .. gateway.Network.Pumps.Select(pump => $"{pump.Id}/{pump.ReachId}"),
        .. gateway.Network.Reaches
            .Zip(gateway.Limits.Reaches, (reach, limits) => $"{reach.Id}/{limits.CountLimit}/{limits.FlowLimitClasses}"),
    ]);

    private void SaveWhenDue()
    {
        if (_gateway.Clock.SteadyMs >= _nextSaveMs)
        {
            _nextSaveMs = _gateway.Clock.SteadyMs + SaveIntervalMs;
            Save();
        }
    }

    private sealed record Figures(long DayEndMs, PumpPayload[] Pumps, Verdict[] Verdicts);
}
