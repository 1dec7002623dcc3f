using System.Net;
using System.Text;
using SumpController.Monitoring.Alarms;
using SumpController.Testing;
using static SumpController.Gateway.Tests.SteppedGateway;

namespace SumpController.Gateway.Tests.Notifications;

public sealed class NotificationTests : IDisposable
{
    private static readonly AlarmKind Urgent = new("flood", SubjectType.Reach, AlarmPriority.High);
    private static readonly AlarmKind Routine = new("wear", SubjectType.Pump, AlarmPriority.Medium);

    private readonly HttpReceiver _receiver = new();
    private SteppedGateway _gateway;

    [Fact]
    public void Alarms_that_come_together_are_one_message_with_the_most_urgent_first()
    {
        Start("webhook", "token = \"secret\"");
        Raise(Routine, "P1");
        Raise(AlarmKind.OverLimit, "main");
        Raise(Urgent, "main");
        _gateway.Pass(2 * HourMs);

        var posted = Assert.Single(_receiver.Accepted);
        Assert.Equal(("/sewer", "Bearer secret", "high"), (posted.Path, posted.Authorization, posted["priority"]));
        Assert.Equal("default: flood at main and 1 more", posted["title"]);
        Assert.Equal(
            ["flood", "wear"], posted.Json.GetProperty("raised").EnumerateArray().Select(alarm => alarm.GetProperty("kind").GetString()));
    }

    [Fact]
    public void A_channel_for_high_alarms_hears_of_no_others()
    {
        Start("webhook", "priority = \"high\"");
        Raise(Routine, "P1");
        _gateway.Pass(2 * HourMs);

        Assert.Empty(_receiver.Accepted);
    }

    [Fact]
    public void A_message_that_fails_waits_on_disk_and_is_sent_once_after_a_restart()
    {
        Start("webhook");
        _receiver.Answer = HttpStatusCode.ServiceUnavailable;
        Raise(Urgent, "main");
        _gateway.Pass(HourMs);
        Assert.Contains("503", _gateway.Core.Notifier.Status[0].Failure);
        Assert.Single(_gateway.Log);

        _gateway.Restart();
        _gateway.Pass(MinuteMs);
        _receiver.Answer = HttpStatusCode.OK;
        _gateway.Pass(HourMs);
        _gateway.Restart();
        _gateway.Pass(HourMs);

        Assert.Equal("default: flood at main", Assert.Single(_receiver.Accepted)["title"]);
    }

    [Fact]
    public void An_alarm_that_comes_and_goes_is_told_once_and_its_end_once()
    {
        Start("webhook");
        for (var time = 0; time < 20; time++)
        {
            Raise(Urgent, "main");
            _gateway.Pass(5 * MinuteMs);
            _gateway.Core.Live.Change((watch, now) => watch.Alarms.Release(Urgent, "main", now));
            _gateway.Pass(5 * MinuteMs);
        }

        _gateway.Pass(HourMs);
        Assert.Equal(
            ["default: flood at main", "default: back to normal, flood at main"], _receiver.Accepted.Select(posted => posted["title"]));
    }

    [Fact]
    public void A_shelved_alarm_is_told_only_when_its_time_is_up()
    {
        Start("webhook");
        Raise(Urgent, "main");
        _gateway.Core.Live.Change((watch, now) => watch.Alarms.Shelve(new AlarmKey("main", "flood"), now.UtcMs + HourMs, "tester", now));
        _gateway.Pass(HourMs - MinuteMs);
        Assert.Empty(_receiver.Accepted);

        _gateway.Pass(5 * MinuteMs);
        Assert.Single(_receiver.Accepted);
    }

    [Fact]
    public void A_test_goes_at_once_and_a_sign_of_life_once_a_day()
    {
        Start("webhook", "sign_of_life_hour = 8");
        Assert.Equal(["webhook"], _gateway.Core.Notifier.SendTest("tester"));
        _gateway.Pass((2 * DayMs) + (7 * HourMs));

        Assert.Equal(["test", "sign_of_life", "sign_of_life"], _receiver.Accepted.Select(posted => posted["kind"]));
    }

    [Fact]
    public void A_day_of_new_alarms_every_minute_keeps_within_the_limits_of_ntfy_and_the_last_is_told()
    {
        Start("ntfy");
        for (var minute = 0; minute < 24 * 60; minute++)
        {
            Raise(Urgent, $"r{minute}", new string('ż', 150) + "\"\n" + minute);
            _gateway.TickTo(_gateway.NowMs + MinuteMs);
        }

        Assert.InRange(_receiver.Accepted.Count, 100, 250);
        Assert.All(_receiver.Accepted, posted =>
        {
            Assert.Equal(("/", "sewer", "5"), (posted.Path, posted["topic"], posted["priority"]));
            Assert.InRange(Encoding.UTF8.GetByteCount(posted["message"]), 300, 4096);
        });
        _gateway.Pass(10 * MinuteMs);
        Assert.Equal(0, _gateway.Core.Notifier.Status[0].Waiting);
    }

    public void Dispose()
    {
        _gateway?.Dispose();
        _receiver.Dispose();
    }

    private void Start(string type, string more = "") =>
        _gateway = new SteppedGateway(SampleNetworks.OneReach(3), $"[[notify]]\ntype = \"{type}\"\nurl = \"{_receiver.Url}sewer\"\n{more}");

    private void Raise(AlarmKind kind, string subject, string message = "Something happened.") =>
        _gateway.Core.Live.Change((watch, now) => watch.Alarms.Assert(kind, subject, message, now));
}
