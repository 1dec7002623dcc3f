using Microsoft.Data.Sqlite;
using SumpController.Testing;

namespace SumpController.Cli.Tests.Faults;

public sealed class LoseNothingTests
{
    private const string CannotWrite = "cannot write its database";

    [Fact]
    public async Task Killed_at_random_moments_it_has_acknowledged_only_what_is_on_disk_and_ends_with_every_run_once()
    {
        await using var fleet = new Fleet(12);
        var random = new Random(1);
        fleet.Start();
        for (var kill = 0; kill < 5; kill++)
        {
            using (await ServedGateway.StartAsync(fleet.ServeArguments))
            {
                await fleet.AwaitAcksAsync(random.Next(1, 1500));
            }

            fleet.AssertAckedRunsAreOnDisk();
        }

        using var gateway = await ServedGateway.StartAsync(fleet.ServeArguments);
        await fleet.AssertEveryRunIsStoredOnceAsync();
    }

    [SkippableFact]
    public async Task Stopped_with_SIGTERM_under_load_it_exits_cleanly_and_leaves_one_whole_file()
    {
        await using var fleet = new Fleet(12);
        using var gateway = await ServedGateway.StartAsync(fleet.ServeArguments);
        fleet.Start();
        await fleet.AwaitAcksAsync(500);

        Assert.Equal(0, gateway.Stop().ExitStatus);
        Assert.Equal(["gateway.db"], Directory.GetFiles(fleet.Data, "gateway.db*").Select(Path.GetFileName));
        fleet.AssertAckedRunsAreOnDisk();
    }

    [SkippableFact]
    public async Task An_outside_Mosquitto_that_is_restarted_loses_nothing_and_gets_the_retained_topics_again()
    {
        using var broker = await Mosquitto.StartAsync();
        await using var fleet = new Fleet(12) { Port = broker.Port };
        using var gateway = await ServedGateway.ServeAsync(fleet.Network, fleet.Data, "--broker", broker.Url);
        fleet.Start();
        for (var restart = 0; restart < 2; restart++)
        {
            await fleet.AwaitAcksAsync(500);
            await broker.RestartAsync();
        }

        await fleet.AwaitAcksAsync(500);
        await fleet.AssertEveryRunIsStoredOnceAsync();
        using var probe = await MqttProbe.ListenAsync(broker.Port);
        await probe.AwaitAsync("sump/v1/default/gateway/status", status => status.Text == "online");
        await probe.AwaitAsync("sump/v1/default/stations/P12/config");
    }

    // A limit on file size makes every write fail as on a full disk, and needs no rights to mount one.
    [SkippableFact]
    public async Task While_the_disk_is_full_nothing_is_acknowledged_and_afterwards_nothing_is_missing()
    {
        var prlimit = Installed.Program("prlimit");
        await using var fleet = new Fleet(12);
        string[] serve = ["dotnet", Sumpctl.Assembly, .. fleet.ServeArguments, "--http", "127.0.0.1:0"];
        using var gateway = await ServedGateway.AwaitAddressesAsync(
            new ChildProcess("sh", ["-c", "trap '' XFSZ; exec \"$@\"", "sh", .. serve]));
        fleet.Start();
        await fleet.AwaitAcksAsync(500);

        Assert.Equal(0, ChildProcess.Run(prlimit, $"--pid={gateway.Process.Id}", "--fsize=100000:").ExitStatus);
        await AwaitLogAsync(gateway, CannotWrite);
        fleet.AssertAckedRunsAreOnDisk();

        Assert.Equal(0, ChildProcess.Run(prlimit, $"--pid={gateway.Process.Id}", "--fsize=unlimited:").ExitStatus);
        await AwaitLogAsync(gateway, "takes reports again");
        await fleet.AssertEveryRunIsStoredOnceAsync();
    }

    [Fact]
    public async Task While_the_database_is_locked_nothing_is_acknowledged_and_the_live_load_goes_on()
    {
        await using var fleet = new Fleet(12);
        using var gateway = await ServedGateway.StartAsync(fleet.ServeArguments);
        fleet.Start();
        await fleet.AwaitAcksAsync(500);

        using (var other = new SqliteConnection($"Data Source={Path.Combine(fleet.Data, "gateway.db")};Pooling=false"))
        {
            other.Open();
            using var locked = other.BeginTransaction(deferred: false);
            await AwaitLogAsync(gateway, CannotWrite);
            Assert.Contains("locked", gateway.Process.Errors);
            Assert.Empty(fleet.AckedRuns().Except(fleet.StoredRuns(fleet.Data)));

            using var probe = await MqttProbe.ListenAsync(fleet.Port, "sump/v1/default/reaches/main");
            await probe.PublishAsync("sump/v1/default/stations/P1/status", "offline");
            await probe.AwaitAsync(
                "sump/v1/default/reaches/main", _ => probe.All.Any(reach => reach.Json.GetProperty("unknown").GetInt32() == 1));
        }

        await fleet.AssertEveryRunIsStoredOnceAsync();
    }

    [Fact]
    public async Task Three_hundred_stations_that_return_at_once_with_a_week_of_backlog_lose_nothing_and_raise_no_live_alarm()
    {
        await using var fleet = new Fleet(300, runEveryMs: 3_600_000) { KeepsPumping = false };
        using var gateway = await ServedGateway.StartAsync(fleet.ServeArguments);
        using var probe = await MqttProbe.ListenAsync(fleet.Port, "sump/v1/default/alarms/#");
        fleet.Start(backlogRuns: 7 * 24);

        await fleet.AssertEveryRunIsStoredOnceAsync();
        Assert.Empty(probe.All);
    }

    [Fact]
    public async Task A_backup_taken_under_load_restores_with_all_that_was_acknowledged_before_it()
    {
        await using var fleet = new Fleet(12);
        var login = Sumpctl.Run("user", "add", "duty", "--role", "viewer", "--data", fleet.Data, "--json").Json;
        using var gateway = await ServedGateway.StartAsync(fleet.ServeArguments);
        fleet.Start();
        await fleet.AwaitAcksAsync(500);

        var acked = fleet.AckedRuns();
        Assert.Equal(0, Sumpctl.Run("backup", fleet.PathOf("copy.db"), "--data", fleet.Data).ExitStatus);
        Assert.Equal(2, Sumpctl.Run("backup", fleet.PathOf("copy.db"), "--data", fleet.Data).ExitStatus);
        await fleet.AssertEveryRunIsStoredOnceAsync();

        var restored = Directory.CreateDirectory(fleet.PathOf("restored")).FullName;
        File.Copy(fleet.PathOf("copy.db"), Path.Combine(restored, "gateway.db"));
        using var second = await ServedGateway.ServeAsync(fleet.Network, restored);
        using var probe = await MqttProbe.ListenAsync(
            second.MqttPort, "sump/#", options => options.WithCredentials("duty", login.GetProperty("password").GetString()));
        await probe.AwaitAsync("sump/v1/default/pumps/P1");
        Assert.Empty(acked.Except(fleet.StoredRuns(restored)));
    }

    private static Task AwaitLogAsync(ServedGateway gateway, string words) =>
        Eventually.HoldsAsync(() => gateway.Process.Errors.Contains(words, StringComparison.Ordinal), () => gateway.Process.Errors);
}
