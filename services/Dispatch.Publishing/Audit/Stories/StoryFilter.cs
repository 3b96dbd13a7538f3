using Dispatch.Api.Audit;
using Dispatch.Domain.Plans;

namespace Dispatch.Publishing.Audit.Stories;

/// <summary>An auditor's question. A row must match every part that is given.</summary>
/// <param name="Person">Any part of a name, in any case.</param>
internal sealed record StoryFilter(string? Site = null, string? Vehicle = null, string? Person = null, string? Kind = null)
{
    private static readonly string[] SiteDetails = ["from", "to", "unserved", "cancels", "sites"];
    private static readonly string[] PersonDetails = ["by", "approved-by", "received-by", "members"];

    /// <summary>The story with only the rows that match, each cut down to the site or van that was asked for.</summary>
    public DayStory Apply(DayStory story)
    {
        var legs = story.Legs.Where(leg => IsVehicle(leg.Vehicle) && (IsSite(leg.From) || IsSite(leg.To))).ToList();
        return story with
        {
            Rows = [.. story.Rows.Select(Narrow).Where(Matches)],
            Legs = legs,
            Trips = [.. story.Trips.Where(trip => legs.Any(leg => leg.Vehicle == trip.Vehicle && leg.Trip == trip.Trip))],
        };
    }

    private StoryRow Narrow(StoryRow row) => row with
    {
        Routes = [.. row.Routes.Where(route => IsVehicle(route.Vehicle) && StopsAtSite(route))],
        Waivers = [.. row.Waivers.Where(waiver => IsVehicle(waiver.Vehicle) && (IsSite(waiver.From) || IsSite(waiver.To)))],
        Demands = [.. row.Demands.Where(demand => IsSite(demand.Site))],
    };

    private bool Matches(StoryRow narrowed) =>
        (Kind is null || narrowed.Kind == Kind)
        && (Site is null || NamesSite(narrowed))
        && (Vehicle is null || NamesVehicle(narrowed))
        && (Person is null || PeopleOf(narrowed).Any(name => name.Contains(Person, StringComparison.OrdinalIgnoreCase)));

    private bool NamesSite(StoryRow narrowed) =>
        narrowed.Site == Site || narrowed.Routes.Count + narrowed.Waivers.Count + narrowed.Demands.Count > 0
        || narrowed.Actor == $"branch:{Site}" || ValuesOf(narrowed, SiteDetails).Contains(Site);

    private bool NamesVehicle(StoryRow narrowed) =>
        narrowed.Vehicle == Vehicle || narrowed.Routes.Count + narrowed.Waivers.Count > 0
        || narrowed.Actor == $"driver:{Vehicle}" || ValuesOf(narrowed, ["vehicles"]).Contains(Vehicle);

    // An actor is a role, a colon and a name.
    private static IEnumerable<string> PeopleOf(StoryRow row) => ValuesOf(row, PersonDetails).Append(row.Actor.Split(':', 2)[^1]);

    private static IEnumerable<string> ValuesOf(StoryRow row, string[] names) =>
        row.Details.Where(detail => names.Contains(detail.Name)).SelectMany(detail => detail.Values);

    private bool StopsAtSite(Route route) => Site is null || route.Stops.Any(stop => stop.Site == Site);

    private bool IsSite(string? site) => Site is null || site == Site;

    private bool IsVehicle(string? vehicle) => Vehicle is null || vehicle == Vehicle;
}
