using Dispatch.Domain.Risk;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Reports;

/// <summary>What each robber can expect of a day as it was drawn. A day that release 1.0 planned has none of it.</summary>
/// <param name="Guarded">The busiest watch inside the guarded circle, which no loss counts.</param>
internal sealed record RobbersView(
    IReadOnlyList<RobberView> Robbers, IReadOnlyList<ChokePoint> ChokePoints, IReadOnlyList<NarrowSite> NarrowSites,
    NamedTarget? Guarded = null, double? AmbushFloor = null);

/// <param name="Floor">Only under a lottery.</param>
internal sealed record RobberView(
    Robber Robber, double Weight, double Loss, double LossIfKnown, IReadOnlyList<NamedTarget> Targets, double? Floor = null);

/// <summary>A site, a link, or a piece of street with its name if it has one.</summary>
/// <param name="Watch">When the robber's watch begins.</param>
internal sealed record NamedTarget(
    double Take, string? Site = null, string? From = null, string? To = null, string? Street = null, double? Lat = null, double? Lon = null,
    ClockTime? Watch = null);

/// <summary>An unguarded street that much cash passes, whichever plan is drawn.</summary>
/// <param name="Target">Its richest watch.</param>
/// <param name="Cash">What is expected to pass in the whole day. Cash that passes twice counts twice.</param>
/// <param name="Share">Of all the day's deliveries and collections.</param>
internal sealed record ChokePoint(NamedTarget Target, double Cash, double Share);

/// <summary>A site whose hours leave the draw few times to choose from.</summary>
/// <param name="UsableMinutes">When it is open, and the visit gap allows a visit.</param>
/// <param name="Take">What a robber at its door expects in the richest watch.</param>
/// <param name="EstimatedTake">The same, if it were also open for an hour from <paramref name="ExtraFrom"/>. It is no re-plan.</param>
internal sealed record NarrowSite(string Site, int UsableMinutes, double Take, double EstimatedTake, ClockTime ExtraFrom);
