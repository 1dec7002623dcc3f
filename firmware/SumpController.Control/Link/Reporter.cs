using System.Collections;
using SumpController.Control.Panel;
using SumpController.Control.Records;
using SumpController.Control.Sensing;
using SumpController.Control.Storage;
using SumpController.Control.Timing;
using SumpController.Protocol;
using SumpController.Protocol.Reports;

namespace SumpController.Control.Link;

/// <summary>Puts the station's present state into the protocol's words.</summary>
internal sealed class Reporter(PumpControl control, Configuration configuration, CommandDesk commands, Uptime uptime)
{
    private readonly string[] _markNames = [Levels.Off, Levels.On, Levels.High, Levels.Emergency];
    private readonly string[] _pumpIds = configuration.File.Pumps;

    /// <summary>A bit for each pump that loads the main, which one with a welded contactor does too.</summary>
    public int RunningPumps
    {
        get
        {
            var running = 0;
            for (var i = 0; i < control.Pumps.Length; i++)
            {
                running |= control.Pumps[i].IsRunning || control.Pumps[i].Protection.IsWelded ? 1 << i : 0;
            }

            return running;
        }
    }

    /// <summary>All of a report but the journal's own numbers.</summary>
    public Report Compose(Entry[] entries)
    {
        var records = new StationRecord[entries.Length];
        for (var i = 0; i < entries.Length; i++)
        {
            records[i] = entries[i].ToRecord(_pumpIds);
        }

        return new Report { UpMs = uptime.NowMs, Running = Chosen(_pumpIds, RunningPumps), Records = records, State = State() };
    }

    private static string[] Chosen(string[] names, int bits)
    {
        var count = 0;
        for (var rest = bits; rest != 0; rest &= rest - 1)
        {
            count++;
        }

        var chosen = new string[count];
        for (int i = 0, next = 0; next < count; i++)
        {
            if ((bits & (1 << i)) != 0)
            {
                chosen[next++] = names[i];
            }
        }

        return chosen;
    }

    private StationState State()
    {
        var inHand = 0;
        var switchedOff = 0;
        for (var i = 0; i < control.Pumps.Length; i++)
        {
            var isInHand = control.Pumps[i].Selector.Position == PumpMode.Hand;
            inHand |= isInHand ? 1 << i : 0;
            switchedOff |= isInHand || control.Pumps[i].IsInService ? 0 : 1 << i;
        }

        var level = Levels.Low;
        for (var mark = 0; mark < Mark.Count; mark++)
        {
            level = (control.Sensors.Reached & Mark.Bit(mark)) == 0 ? level : _markNames[mark];
        }

        var transmitter = control.Sensors.Transmitter;
        return new StationState
        {
            Level = level,
            LevelMm = transmitter is { IsUsable: true } ? transmitter.LevelMm : Wire.Absent,
            LevelL = transmitter is { IsUsable: true } ? transmitter.VolumeL() : Wire.Absent,
            LoopUa = transmitter is null ? Wire.Absent : transmitter.LoopUa,
            Floats = Chosen(_markNames, control.Sensors.FloatsUp),
            Faults = control.Faults.Any ? Faults() : [],
            InHand = Chosen(_pumpIds, inHand),
            SwitchedOff = Chosen(_pumpIds, switchedOff),
            InRecovery = control.Stagger.IsRecovering,
            HoldS = control.Demand.IsHeld ? (control.Demand.HoldEndsMs - uptime.NowMs + 999) / 1000 : Wire.Absent,
            ConfigRev = configuration.Revision,
            RefusedRev = configuration.RefusedRevision,
            RefusedReason = configuration.RefusedReason,
            CommandId = commands.LastId,
            CommandResult = commands.LastResult,
        };
    }

    private ActiveFault[] Faults()
    {
        var found = new ArrayList();
        for (var pump = 0; pump <= Entry.WholeStation; pump++)
        {
            for (var fault = Fault.HighLevel; fault <= Fault.LockedOut; fault++)
            {
                if (control.Faults.IsActive(fault, pump))
                {
                    found.Add(new ActiveFault(Words.Of(fault)!, pump == Entry.WholeStation ? null : _pumpIds[pump]));
                }
            }
        }

        var faults = new ActiveFault[found.Count];
        found.CopyTo(faults);
        return faults;
    }
}
