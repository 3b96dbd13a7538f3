using Dispatch.Domain;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Demands;

/// <summary>Where a site's demand for a day comes from.</summary>
internal enum DemandSource
{
    NotPosted,
    Withdrawn,
    Posted,
    Standing,
    CarriedOver,

    /// <summary>An order that Dispatch proposed for a cash machine.</summary>
    Proposed,
}

/// <summary>How a leftover ends.</summary>
internal enum LeftoverEnd
{
    /// <summary>Its amounts are in the day's demand.</summary>
    Carried,

    /// <summary>The site's own post takes its place.</summary>
    Replaced,
    Declined,
    SiteRemoved,
}

/// <summary>What an earlier day left undone at a site, and what this day makes of it.</summary>
internal sealed record LeftoverView(LocalDate From, string Site, decimal Deliver, decimal Collect, LeftoverEnd End);

/// <summary>All that a person must see before they change one site's demand for one day.</summary>
/// <param name="Version">For <c>If-Match</c>. A site with no demand has one too.</param>
internal sealed record SitePosting(
    LocalDate Date, string Site, DemandSource Source, Demand? Demand, string Version, IReadOnlyList<LeftoverView> Leftovers,
    IReadOnlyList<Reason> Warnings);
