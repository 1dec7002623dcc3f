using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using MimeKit;
using SmtpServer;
using SmtpServer.Protocol;
using SmtpServer.Storage;
using SumpController.Monitoring.Alarms;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Notifications;

public sealed class EmailTests
{
    [Fact]
    public async Task An_alarm_reaches_a_real_mail_server_and_a_name_cannot_add_a_header()
    {
        var (port, mailbox, services) = (Mosquitto.FreePort(), new Mailbox(), new SmtpServer.ComponentModel.ServiceProvider());
        services.Add(mailbox);
        var options = new SmtpServerOptionsBuilder().ServerName("localhost")
            .Endpoint(at => at.Endpoint(new IPEndPoint(IPAddress.Loopback, port)));
        var server = new SmtpServer.SmtpServer(options.Build(), services);
        var serving = server.StartAsync(CancellationToken.None);
        using var gateway = new SteppedGateway(
            SampleNetworks.OneReach(3),
            $"""
            [[notify]]
            type = "email"
            host = "127.0.0.1"
            port = {port}
            security = "none"
            from = "gateway@example.org"
            to = "duty@example.org, depot@example.org"
            """);

        const string Subject = "Łąka\r\nBcc: other@example.org";
        gateway.Core.Live.Change((watch, now) => watch.Alarms.Assert(AlarmKind.Overpressure, Subject, "Too high.\r\n.\r\nCheck it.", now));
        await Task.Run(() => gateway.Pass(20 * MinuteMs));
        server.Shutdown();
        await serving;

        var (recipients, mail) = Assert.Single(mailbox.Mails);
        Assert.Equal(["duty", "depot"], recipients);
        Assert.Equal("default: overpressure at Łąka  Bcc: other@example.org", mail.Subject);
        Assert.Empty(mail.Bcc);
        Assert.EndsWith("Check it.", mail.TextBody.Trim());
    }

    private sealed class Mailbox : MessageStore
    {
        public ConcurrentQueue<(string[] Recipients, MimeMessage Mail)> Mails { get; } = new();

        public override async Task<SmtpResponse> SaveAsync(
            ISessionContext context, IMessageTransaction transaction, ReadOnlySequence<byte> buffer, CancellationToken cancellationToken)
        {
            using var bytes = new MemoryStream(buffer.ToArray());
            Mails.Enqueue(([.. transaction.To.Select(address => address.User)], await MimeMessage.LoadAsync(bytes, cancellationToken)));
            return SmtpResponse.Ok;
        }
    }
}
