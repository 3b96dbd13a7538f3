using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Plans;

/// <summary>A day's status and, once there is a plan, the fields of a plan file's day.</summary>
internal sealed record PlanView(LocalDate Date, DayStatus Status, IReadOnlyList<Alert> Alerts)
{
    public string? Reason { get; init; }

    /// <summary>Null when <see cref="Reason"/> is a person's own words.</summary>
    public string? ReasonCode { get; init; }

    public ReasonArgs? ReasonArgs { get; init; }

    public string? Commitment { get; init; }

    public int? Version { get; init; }

    /// <summary>The one that drivers have. It is behind <see cref="Version"/> while a change awaits approval.</summary>
    public int? PublishedVersion { get; init; }

    public ChangeView? Change { get; init; }

    /// <summary>A request to take back the published plan, while it awaits approval.</summary>
    public ReopeningView? Reopening { get; init; }

    /// <summary>What was rejected, lapsed or overtaken since the publication, the oldest first; null if nothing was.</summary>
    public IReadOnlyList<SetAsideView>? SetAside { get; init; }

    /// <summary>True while the day's close can be taken back, unless a later day is planned already.</summary>
    public bool? Reopenable { get; init; }

    public bool? Provisional { get; init; }

    [Inlined]
    public DayPlan? Plan { get; init; }
}

internal sealed record ReopeningView(string Reason, string By);

internal sealed record Alert(string Kind, string Detail, string? Code = null, ReasonArgs? Args = null);
