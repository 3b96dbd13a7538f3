using Dispatch.Domain.Scheduling;

namespace Dispatch.Routing.Problems;

/// <summary>What the search needs of one site. Amounts are whole numbers of the problem's smallest unit.</summary>
internal sealed record SiteVisit(int Place, long Deliver, long Collect, int Priority, int ServiceSeconds, VisitWindows Windows)
{
    /// <summary>Its trip leaves no sooner.</summary>
    public int ReadyAt { get; init; } = int.MinValue;

    public bool IsShelter { get; init; }

    /// <summary>By <see cref="Van.Outfit"/>, whether such a van may serve it; null if every van may.</summary>
    public bool[]? Outfits { get; init; }

    public bool Suits(Van van) => Outfits is null || Outfits[van.Outfit];

    /// <summary>As far as its needs, its cash and the crew's hours can tell.</summary>
    public bool MayBeServedBy(Van van) => Suits(van) && van.Limit >= Math.Max(Deliver, Collect) && Windows.Open is [var first, ..] open
        && Math.Max(first.First, ReadyAt) <= van.Duty.Hours.Last && open[^1].Last >= van.Duty.Hours.First;
}
