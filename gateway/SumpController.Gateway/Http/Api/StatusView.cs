using System.ComponentModel;
using SumpController.Design.Networks;
using SumpController.Gateway.Access;
using SumpController.Gateway.Hosting;
using SumpController.Gateway.Http.Api.Alarms;
using SumpController.Gateway.Http.Api.Stations;
using SumpController.Gateway.Http.Guard;
using SumpController.Monitoring.Alarms;
using SumpController.Monitoring.Estimates;

namespace SumpController.Gateway.Http.Api;

internal sealed record NetworkView(
    string Id,
    string Timezone,
    [property: Description("What people want to read. The API itself is always SI.")] UnitSystem Units,
    double Exceedance,
    int Stations,
    int Pumps,
    int Reaches,
    [property: Description("The reaches that flow into no other.")] IReadOnlyList<string> Outlets)
{
    public static NetworkView Of(Network network) => new(
        network.Settings.Id,
        network.Settings.TimeZoneId,
        network.Settings.Units,
        network.Settings.Exceedance,
        network.Stations.Count,
        network.Pumps.Count,
        network.Reaches.Count,
        [.. network.UpstreamOf(Network.Outlet).OrderByDescending(network.CountPumpsServedBy).Select(reach => network.Reaches[reach].Id)]);
}

internal sealed record StationCounts(int Online, int Offline, int NeverHeard);

internal sealed record AlarmCounts(
    [property: Description("Without those that are shelved.")] int Active,
    [property: Description("Active or returned.")] int Unacknowledged,
    int Shelved,
    [property: Description("That of the most urgent active alarm.")] AlarmPriority? Priority);

internal sealed record MeasuredView(
    int? PeakHour,
    [property: Description("The most on which any pump was observed in the peak hour.")] int Days,
    int Pumps,
    [property: Description("The mean over the measured pumps, like the design p beside it.")] double? P,
    double? DesignP,
    int ReachesExceeded,
    IReadOnlyList<ProfileHour> Profile);

internal sealed record DemoButtonView(string Name, string Label);

internal sealed record StatusView(
    [property: Description("The gateway's clock, which runs fast in the demo.")] DateTime Now,
    string? Version,
    [property: Description("Why the gateway cannot take reports; null while it can.")] string? Trouble,
    IReadOnlyList<string> FailingChannels,
    UserView User,
    NetworkView Network,
    int Running,
    double FlowLps,
    StationCounts Stations,
    AlarmCounts Alarms,
    [property: Description("Null until the history has been read.")] MeasuredView? Measured,
    IReadOnlyList<DemoButtonView> Demo)
{
    public static StatusView Of(GatewayParts parts, Account account)
    {
        var (core, network) = (parts.Core, parts.Core.Network);
        var (outlets, statuses, alarms) = core.Live.Read((watch, stations) => (
            network.UpstreamOf(Design.Networks.Network.Outlet).Select(reach => watch.Load.Reaches[reach]).ToArray(),
            stations.Select((station, index) => StationView.StatusOf(watch.IsOnline(index), station.Log)).ToArray(),
            watch.Alarms.All.ToArray()));
        return new StatusView(
            UtcTime.Of(core.Clock.UtcMs),
            typeof(StatusView).Assembly.GetName().Version?.ToString(3),
            GatewayRoutes.TroubleOf(core),
            [.. core.Notifier.Status.Where(channel => channel.Failure is not null).Select(channel => channel.Name)],
            UserView.Of(account),
            NetworkView.Of(network),
            outlets.Sum(load => load.Running),
            core.Limits.FlowLpsOf(outlets.Sum(load => load.FlowClasses)),
            new StationCounts(Count(StationStatus.Online), Count(StationStatus.Offline), Count(StationStatus.NeverHeard)),
            new AlarmCounts(
                alarms.Count(AlarmView.Stands),
                alarms.Count(AlarmView.AwaitsAcknowledgement),
                alarms.Count(alarm => alarm.State == AlarmState.Shelved),
                alarms.Where(AlarmView.Stands).Max(alarm => (AlarmPriority?)alarm.Priority)),
            core.History.Latest?.Analysis is { } analysis ? Summarize(analysis, network) : null,
            [.. parts.Options.DemoButtons.Select(button => new DemoButtonView(button.Name, button.Label))]);

        int Count(StationStatus status) => statuses.Count(other => other == status);
    }

    private static MeasuredView Summarize(Analysis analysis, Network network)
    {
        var measured = analysis.Pumps.Zip(network.Pumps, (found, pump) => (P: found.P?.Value, pump.DesignP))
            .Where(pump => pump.P is not null).ToList();
        return new MeasuredView(
            analysis.PeakHour,
            analysis.Pumps.Max(pump => pump.Days),
            measured.Count,
            measured.Average(pump => pump.P),
            measured.Average(pump => (double?)pump.DesignP),
            analysis.Reaches.Count(reach => reach.Verdict == Verdict.DesignExceeded),
            analysis.Profile);
    }
}
