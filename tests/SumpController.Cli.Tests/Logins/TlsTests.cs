using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MQTTnet;
using MQTTnet.Exceptions;
using SumpController.Cli.Tests.Serving;
using SumpController.Testing;
using static SumpController.Cli.Tests.Serving.TwelveStations;

namespace SumpController.Cli.Tests.Logins;

public sealed class TlsTests : IDisposable
{
    private readonly TwelveStations _twelve = new();
    private readonly X509Certificate2 _certificate;
    private readonly string _certificatePath;
    private readonly string _keyPath;

    public TlsTests()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var (request, names) = (new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256), new SubjectAlternativeNameBuilder());
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        _certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        _certificatePath = _twelve.Folder.Write("cert.pem", _certificate.ExportCertificatePem());
        _keyPath = _twelve.Folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem());
    }

    [Fact]
    public async Task With_a_certificate_the_embedded_broker_speaks_only_TLS()
    {
        using var gateway = await _twelve.ServeAsync("--tls-cert", _certificatePath, "--tls-key", _keyPath);
        using var probe = await MqttProbe.ListenAsync(gateway.MqttPort, "#", Trusting);

        await _twelve.RunFirstAsync(probe, 2);
        await Assert.ThrowsAnyAsync<MqttCommunicationException>(() => MqttProbe.ConnectAsync(gateway.MqttPort));
    }

    [SkippableFact]
    public async Task A_Mosquitto_with_TLS_passwords_and_the_exported_ACL_keeps_each_to_their_own_topics()
    {
        Sumpctl.Run("user", "add", "duty", "--role", "viewer", "--data", _twelve.Data);
        var acl = _twelve.Folder.Write("acl", _twelve.Run("export", "acl").Output);
        var passwords = _twelve.Folder.Write("passwords", "gateway:one\nduty:two\nP1:three\n");
        Assert.Equal(0, ChildProcess.Run(Installed.Program("mosquitto_passwd"), "-U", passwords).ExitStatus);
        using var broker = await Mosquitto.StartAsync(
            $"certfile {_certificatePath}\nkeyfile {_keyPath}\npassword_file {passwords}\nacl_file {acl}");
        var url = $"mqtts://gateway:one@127.0.0.1:{broker.Port}";
        using (var distrusting = await ServedGateway.ServeAsync(_twelve.Network, _twelve.Data, "--broker", url))
        {
            await Eventually.HoldsAsync(() => distrusting.Process.Errors.Contains("No connection", StringComparison.Ordinal));
        }

        using var gateway = await ServedGateway.ServeAsync(_twelve.Network, _twelve.Data, "--broker", url, "--broker-ca", _certificatePath);
        using var viewer = await MqttProbe.ListenAsync(broker.Port, "#", options => Trusting(options.WithCredentials("duty", "two")));
        using var station = await MqttProbe.ListenAsync(broker.Port, "#", options => Trusting(options.WithCredentials("P1", "three")));
        await viewer.AwaitAsync(Root + "gateway/status", status => status.Text == "online");

        await viewer.PublishAsync(Reach, "forged");
        await station.PublishAsync(Root + "stations/P2/report", "forged");
        await station.PublishAsync(Root + "stations/P1/ack", "forged");
        _twelve.Stations[0].Run(NowMs - 60_000, NowMs - 1000);
        await DeliverAsync(station, _twelve.Stations[0]);

        await viewer.AwaitAsync(Root + "stations/P1/ack");
        Assert.DoesNotContain(viewer.All, heard => heard.Text == "forged");
        Assert.All(station.All, heard => Assert.StartsWith(Root + "stations/P1/", heard.Topic));
        Assert.DoesNotContain("one@", gateway.Process.Errors);
    }

    public void Dispose()
    {
        _certificate.Dispose();
        _twelve.Dispose();
    }

    private void Trusting(MqttClientOptionsBuilder options) =>
        options.WithTlsOptions(tls => tls.UseTls().WithTrustChain([_certificate]).WithRevocationMode(X509RevocationMode.NoCheck));
}
