using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace SumpController.Dashboard.Tests.Http;

public sealed class HttpsTests
{
    [Fact]
    public async Task With_a_certificate_the_gateway_speaks_only_TLS_and_its_cookie_is_secure()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        var request = new CertificateRequest("CN=gateway", key, HashAlgorithmName.SHA256) { CertificateExtensions = { names.Build() } };
        using var certificate = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        using var hamlet = new Hamlet();
        await hamlet.ServeAsync(
            "--tls-cert", hamlet.Folder.Write("cert.pem", certificate.ExportCertificatePem()),
            "--tls-key", hamlet.Folder.Write("key.pem", key.ExportPkcs8PrivateKeyPem()));
        var trust = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            CustomTrustStore = { certificate },
            RevocationMode = X509RevocationMode.NoCheck,
        };
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false, SslOptions = { CertificateChainPolicy = trust } });
        var browser = new Caller(hamlet.Gateway.Dashboard) { Client = client };

        var login = await browser.PostAsync("session", new { username = Hamlet.Viewer, password = hamlet.PasswordOf(Hamlet.Viewer) });

        Assert.Equal("https", browser.Gateway.Scheme);
        Assert.Contains("; secure", login.Headers["Set-Cookie"].Single());
        Assert.Equal("hamlet", (string)(await browser.GetAsync("status")).Json["network"]["id"]);
        await Assert.ThrowsAsync<HttpRequestException>(() => browser.GetAsync($"http://{browser.Gateway.Authority}/healthz"));
    }
}
