using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Networks;

/// <param name="Date">By default, the next working day.</param>
/// <param name="Deliver">To each open site that has no standing demand for the day.</param>
/// <param name="Collect">From each of those sites.</param>
internal sealed record TrialBody(LocalDate? Date = null, decimal? Deliver = null, decimal? Collect = null);

/// <summary>How a made-up day would go. It has no routes, because they could be a real day's.</summary>
/// <param name="Sites">How many were given a demand.</param>
/// <param name="Deliver">The amount that was taken for a site with no standing demand.</param>
/// <param name="Plan">Null if nothing could be planned.</param>
/// <param name="Findings">The gravest first.</param>
internal sealed record TrialView(
    LocalDate Date, int Sites, decimal Deliver, decimal Collect, TrialFigures? Plan, IReadOnlyList<TrialFinding> Findings);

/// <param name="Served">How many sites.</param>
/// <param name="Vans">How many go out.</param>
internal sealed record TrialFigures(int Served, int Vans, int Trips, long Metres);

/// <param name="Step">Where it is mended.</param>
internal sealed record TrialFinding(FindingSeverity Severity, SetUpStep Step, Reason Reason)
{
    /// <summary>For sites that are unserved: which limit stops them, and what would lift it.</summary>
    public Reason? Cause { get; init; }
}

internal enum FindingSeverity
{
    /// <summary>The day would fail, or leave sites out.</summary>
    Blocker,
    Warning,
    Note,
}

internal enum SetUpStep
{
    Vault,
    Map,
    Sites,
    Vehicles,
    Criteria,
    Rules,
    People,
}
