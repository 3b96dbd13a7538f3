using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Api.Audit;

/// <summary>What the history says of one day, as far as an auditor may see it now.</summary>
/// <param name="Status">Null while some of the day is withheld.</param>
/// <param name="WithheldUntil">When the last of its withheld events is shown; null if none is withheld.</param>
/// <param name="Trips">As the day's progress has them.</param>
/// <param name="Rows">One for each event, in the order of recording.</param>
internal sealed record DayStory(
    LocalDate Date, DayStatus? Status, Instant? WithheldUntil, IReadOnlyList<TripProgress> Trips, IReadOnlyList<StoryLeg> Legs,
    IReadOnlyList<StoryDraw> Draws, IReadOnlyList<StoryRow> Rows)
{
    /// <summary>The hashes of the blobs that hold the day's paths, in order; null with no map.</summary>
    public IReadOnlyList<string>? PathBlobs { get; init; }
}

/// <summary>One leg of a trip, with what became of the stop or return at its end.</summary>
/// <param name="Planned">The start of the stop, or the return, as it was planned when the crew first reported it.</param>
/// <param name="Driven">The crew has reported both of its ends. A trip's first leg needs only its stop.</param>
internal sealed record StoryLeg(
    string Vehicle, int Trip, string From, string To, ClockTime Planned, ClockTime? Reported, StopState State, bool Driven)
{
    /// <summary>Its place in the day's paths; null with no map, or if the crew took the stops in another order.</summary>
    public int? Path { get; init; }

    /// <summary>That path, as an encoded polyline. A search leaves it out.</summary>
    public string? Line { get; init; }
}

/// <param name="Version">Of the plan that it drew, if it came so far.</param>
/// <param name="Secret">Null until the vault has closed.</param>
internal sealed record StoryDraw(string Commitment, int? Version, bool Abandoned, string? Secret);

/// <summary>What there is to pick from.</summary>
/// <param name="Days">Each day that has a story, in order.</param>
/// <param name="Kinds">Each kind of event that the history holds.</param>
/// <param name="Events">The length of the whole history.</param>
internal sealed record StoryIndex(IReadOnlyList<LocalDate> Days, IReadOnlyList<string> Kinds, long Events);

/// <param name="Days">The days with a match, latest first, each with all of its matching rows and no others.</param>
/// <param name="Before">Pass it as <c>before</c> to search on; null once the first day has been searched.</param>
internal sealed record StorySearch(IReadOnlyList<DayStory> Days, LocalDate? Before);
