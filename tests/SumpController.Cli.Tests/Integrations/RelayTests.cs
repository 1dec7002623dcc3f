using SumpController.Testing;

namespace SumpController.Cli.Tests.Integrations;

public sealed class RelayTests
{
    [SkippableFact]
    public async Task A_Tasmota_relay_on_Mosquitto_is_followed_and_its_run_is_stored()
    {
        using var folder = new ScratchFolder();
        var network = folder.Write("pumps.csv", "pump,capacity_lps,p,topic\nbarn,0.7,0.1,stat/barn/POWER\n");
        using var broker = await Mosquitto.StartAsync();
        using var gateway = await ServedGateway.ServeAsync(network, folder.PathOf("data"), "--broker", broker.Url);
        using var probe = await MqttProbe.ListenAsync(broker.Port);
        await probe.AwaitAsync("homeassistant/device/sump_default__Station__barn/config");

        await probe.PublishAsync("stat/barn/POWER", "ON");
        await probe.AwaitJsonAsync("sump/v1/default/reaches/main", reach => reach.GetProperty("running").GetInt32() == 1);
        await probe.PublishAsync("stat/barn/POWER", "OFF");
        await probe.AwaitJsonAsync("sump/v1/default/pumps/barn", pump => pump.GetProperty("runs_today").GetInt32() == 1);

        Assert.Matches(
            "^pump,start,stop\nbarn,[^\n]*\n$",
            Sumpctl.Run("export", "runs", "--network", network, "--data", folder.PathOf("data")).Output);
    }
}
