using Dispatch.Domain;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Audit;

/// <summary>One event of a day's story. A withheld one has its header and nothing else.</summary>
/// <param name="Number">Its place in the stream of <paramref name="Service"/>, from 1.</param>
/// <param name="Kind">The event's stored name.</param>
/// <param name="Received">When Dispatch recorded it.</param>
internal sealed record StoryRow(string Service, long Number, string Kind, Instant Received, string Actor)
{
    public IReadOnlyList<StoryMark> Marks { get; init; } = [];

    /// <summary>The kind of report, incident, change or alert.</summary>
    public string? About { get; init; }

    /// <summary>Of the day's plan.</summary>
    public int? Version { get; init; }

    public string? Vehicle { get; init; }

    public int? Trip { get; init; }

    public string? Site { get; init; }

    /// <summary>For a crew's report: the time in the plan when the crew first reported this.</summary>
    public ClockTime? Planned { get; init; }

    /// <summary>The time that the crew gave.</summary>
    public ClockTime? Reported { get; init; }

    /// <summary>In the words of a person, or of Dispatch with <see cref="Code"/> and <see cref="Args"/>.</summary>
    public string? Reason { get; init; }

    public string? Code { get; init; }

    public ReasonArgs? Args { get; init; }

    public IReadOnlyList<StoryAmount> Amounts { get; init; } = [];

    /// <summary>Of the plan that it concerns, or the rules that it finds broken.</summary>
    public IReadOnlyList<Waiver> Waivers { get; init; } = [];

    /// <summary>Those that it draws, proposes or puts in force.</summary>
    public IReadOnlyList<Route> Routes { get; init; } = [];

    /// <summary>Those that it closes a day with, or leaves over.</summary>
    public IReadOnlyList<Demand> Demands { get; init; } = [];

    /// <summary>All else that it says, such as people, seals and unserved sites.</summary>
    public IReadOnlyList<StoryDetail> Details { get; init; } = [];
}

/// <param name="Name">The event's field, such as <c>delivered</c>.</param>
internal sealed record StoryAmount(string Name, decimal Amount);

/// <param name="Name">The event's field, such as <c>received-by</c>.</param>
internal sealed record StoryDetail(string Name, IReadOnlyList<string> Values);

internal enum StoryMark
{
    Withheld,

    /// <summary>Its payload is malformed, or does not fit the events before it.</summary>
    Unreadable,

    /// <summary>Another report, count or demand stands in its place.</summary>
    Superseded,

    /// <summary>It reports a stop that could not be made.</summary>
    Failed,

    /// <summary>It belongs to a draw, a plan, a change or a request to reopen that was given up.</summary>
    Abandoned,
}
