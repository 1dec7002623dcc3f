namespace SumpController.Monitoring.Alarms;

internal enum AlarmPriority
{
    /// <summary>Shown and recorded. It clears itself and wakes nobody.</summary>
    Low,

    /// <summary>For working hours.</summary>
    Medium,

    /// <summary>Needs someone now.</summary>
    High,
}

internal enum SubjectType
{
    Reach,
    Station,
    Pump,
    Network,
    Gateway,
}

/// <summary>The life cycle of ISA-18.2.</summary>
internal enum AlarmState
{
    Normal,
    Unacknowledged,
    Acknowledged,

    /// <summary>The cause has gone, and nobody has seen the alarm yet.</summary>
    Returned,
    Shelved,
}

internal readonly record struct AlarmKey(string Subject, string Kind);

internal sealed record Alarm(AlarmKey Key, SubjectType SubjectType, AlarmPriority Priority, string Message)
{
    public bool Active { get; init; }

    public bool Acknowledged { get; init; }

    /// <summary>When it was last raised or cleared.</summary>
    public long SinceMs { get; init; }

    public long? ShelvedUntilMs { get; init; }

    public AlarmState State => this switch
    {
        { ShelvedUntilMs: not null } => AlarmState.Shelved,
        { Active: true } => Acknowledged ? AlarmState.Acknowledged : AlarmState.Unacknowledged,
        { Acknowledged: false, Priority: not AlarmPriority.Low } => AlarmState.Returned,
        _ => AlarmState.Normal,
    };
}

internal enum AlarmAction
{
    Raised,
    Cleared,
    Acknowledged,
    Shelved,
    Unshelved,
}

/// <summary>One step in an alarm's life, with the alarm as it stood afterwards. The gateway's own steps have no user.</summary>
internal sealed record AlarmEvent(long AtMs, AlarmAction Action, Alarm Alarm, string? User = null);
