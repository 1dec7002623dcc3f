using System.Diagnostics;
using Microsoft.Data.Sqlite;
using SumpController.Gateway.History;
using SumpController.Gateway.Storage;

namespace SumpController.Gateway.Hosting;

/// <summary>The slow work on the database: measuring, the check of a large file, and pruning.</summary>
internal sealed class Housekeeping(GatewayCore gateway)
{
    private const long DayMs = 86_400_000;

    // Measuring takes at most a tenth of one core, however large the network is.
    private const int RestPerWork = 9;
    private static readonly TimeSpan LeastRest = TimeSpan.FromMilliseconds(500);
    private static readonly TimeSpan LongestRest = TimeSpan.FromSeconds(30);

    private bool _isChecked = gateway.Database.WasChecked;
    private long _nextPruningMs;
    private string? _loggedFailure;

    public void Step(CancellationToken stopping)
    {
        var work = Stopwatch.StartNew();
        try
        {
            gateway.Measure(stopping);
            work.Stop();
            CheckOnce(stopping);
            PruneDaily(stopping);
            _loggedFailure = null;
        }
        catch (SqliteException failure)
        {
            stopping.ThrowIfCancellationRequested();
            if (Database.IsDamage(failure))
            {
                throw new IOException(gateway.Database.DescribeDamage(failure.Message), failure);
            }

            if (failure.Message != _loggedFailure)
            {
                gateway.Log.Warning($"The history cannot be brought up to date: {_loggedFailure = failure.Message}");
            }
        }

        stopping.WaitHandle.WaitOne(TimeSpan.FromTicks(Math.Clamp(RestPerWork * work.Elapsed.Ticks, LeastRest.Ticks, LongestRest.Ticks)));
    }

    private void CheckOnce(CancellationToken stopping)
    {
        if (!_isChecked && gateway.Database.FindDamage(stopping) is { } damage)
        {
            gateway.Writer.Halt(damage);
            throw new IOException(damage);
        }

        _isChecked = true;
    }

    private void PruneDaily(CancellationToken stopping)
    {
        if (gateway.Settings.KeepDays is { } keepDays && gateway.Clock.SteadyMs >= _nextPruningMs)
        {
            // A whole day first, so that a clock that is wrong at boot prunes nothing.
            var isFirst = _nextPruningMs == 0;
            _nextPruningMs = gateway.Clock.SteadyMs + DayMs;
            if (!isFirst)
            {
                PrunedDays.Prune(gateway.Database, gateway.Network, gateway.Limits, gateway.Clock.UtcMs - (keepDays * DayMs), stopping);
            }
        }
    }
}
