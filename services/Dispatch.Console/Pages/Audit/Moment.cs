using Dispatch.Api;
using Dispatch.Domain;
using NodaTime;

namespace Dispatch.WebConsole;

/// <summary>An event as audit.js replays it.</summary>
/// <param name="Routes">Those that it put in force.</param>
/// <param name="Stop">What it says became of the stop at <paramref name="Site"/>.</param>
internal sealed record Moment(
    Instant At, string Type, string Actor, bool Withheld, LocalDate? Date, string? Site, IReadOnlyList<Route>? Routes, string? Stop,
    ClockTime? Start, decimal? Deliver, decimal? Collect, string? Reason);

/// <summary>The few fields of any event's payload that the auditor's page reads.</summary>
internal sealed record Happening(
    LocalDate? Date = null, Demand? Demand = null, Happening.Planned? Plan = null, Happening.Reported? Report = null, Guid? Planning = null,
    string? Commitment = null, string? Secret = null, string? Site = null, string? Reason = null, Happening? Job = null,
    Happening? Incident = null)
{
    internal sealed record Planned(IReadOnlyList<Route> Routes);

    internal sealed record Reported(string Kind, string? Site, ClockTime? Time, string? Failed, decimal? Delivered, decimal? Collected);
}
