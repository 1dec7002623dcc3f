using SumpController.Control.Pumping;
using SumpController.Control.Records;
using SumpController.Control.Storage;
using SumpController.Control.Timing;
using SumpController.Protocol;
using SumpController.Protocol.Commands;

namespace SumpController.Control.Link;

/// <summary>Carries out each command at most once, and only before it expires.</summary>
internal sealed class CommandDesk(
    PumpControl control, string[] pumpIds, Recorder recorder, RecordQueue records, Uptime uptime, WallClock wallClock)
{
    /// <summary>It outlasts a reboot, so that a gateway whose clock has gone back can see why its commands are ignored.</summary>
    public long LastId { get; private set; } = recorder.LastCommandId > 0 ? recorder.LastCommandId : Wire.Absent;

    public string? LastResult { get; private set; }

    public void Take(Command command)
    {
        if (command.Id > recorder.LastCommandId)
        {
            LastId = command.Id;
            LastResult = Attempt(command);
        }
    }

    private static Reason ActionOf(Command command) => command.Action switch
    {
        CommandActions.Hold => Reason.Hold,
        CommandActions.Release => Reason.Release,
        CommandActions.RunOnce => Reason.RunOnce,
        CommandActions.Silence => Reason.Silence,
        CommandActions.Reset => Reason.Reset,
        _ => Reason.None,
    };

    private string Attempt(Command command)
    {
        if (!wallClock.IsSet)
        {
            return CommandResults.NoClock;
        }

        // The id is stored first: a power cut may then lose the command, but cannot repeat it.
        if (!recorder.TryRememberCommand(command.Id))
        {
            return CommandResults.Flash;
        }

        if (wallClock.UtcMs >= command.ExpiresUtcMs)
        {
            return CommandResults.Expired;
        }

        var index = Entry.WholeStation;
        for (var i = 0; i < pumpIds.Length; i++)
        {
            index = pumpIds[i] == command.Pump ? i : index;
        }

        var action = ActionOf(command);
        if (action == Reason.None || (command.Pump is not null && index == Entry.WholeStation))
        {
            return CommandResults.Unknown;
        }

        if (!Act(action, command, command.Pump is null ? null : control.Pumps[index]))
        {
            return CommandResults.Unavailable;
        }

        records.Add(RecordKind.Command, action, index, value: command.Id);
        return CommandResults.Done;
    }

    private bool Act(Reason action, Command command, Pump? chosen)
    {
        switch (action)
        {
            case Reason.RunOnce:
                return control.Duty.RequestTest(chosen);
            case Reason.Silence:
                control.Annunciator.Silence();
                break;
            case Reason.Reset:
                foreach (var pump in chosen is null ? control.Pumps : [chosen])
                {
                    pump.Trips.Clear();
                }

                break;
            default:
                control.Demand.HoldEndsMs = action == Reason.Hold ? uptime.NowMs + (command.DurationS * 1000) : 0;
                break;
        }

        return true;
    }
}
