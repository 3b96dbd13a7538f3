using Dispatch.Api.Reasons;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Roads;
using Dispatch.Roads.Criteria;

namespace Dispatch.Intake.Networks;

/// <summary>
/// A network with other places and every setting that it had. Its matrices are kept where they cover the places, and are never given up
/// unasked. On a map, what is estimated here lasts only until <see cref="NetworkMapper"/> has measured it.
/// </summary>
internal static class SiteChange
{
    public static Network Apply(Network old, IReadOnlyList<Site> sites, bool mayEstimate) => Apply(old, old.Vault, sites, mayEstimate);

    public static Network Apply(Network old, Vault vault, IReadOnlyList<Site> sites, bool mayEstimate)
    {
        if (sites.Any(site => site.Id == vault.Id))
        {
            throw new BadInputException("id", $"'{vault.Id}' is the vault's id, so no site can have it");
        }

        if (sites.Count > Limits.Sites)
        {
            throw new BadInputException("sites", $"would be {sites.Count}, but a vault takes {Limits.Sites} at most");
        }

        Waypoint[] places = [new(vault.Id, vault.Position), .. sites.Select(site => new Waypoint(site.Id, site.Position))];
        Waypoint[] uncovered = [.. places.Where(place => OldPlaceOf(old, place) is null)];
        if (uncovered.Length > 0 && !mayEstimate && old.Streets is null)
        {
            RefuseToEstimate(old, uncovered);
        }

        int[] oldPlaces = [.. places.Select(place => OldPlaceOf(old, place) ?? NearestOldPlace(old, place.Position))];
        var travel = uncovered.Length > 0
            ? StraightLineTravel.Between([.. places.Select(place => place.Position)])
            : new(places.Length, Cells(oldPlaces, old.Travel.Metres), Cells(oldPlaces, old.Travel.Seconds), old.Travel.Source);
        var criteria = old.Criteria.Select(criterion => criterion.Links is { } links
            ? criterion with { Links = LinksFor(oldPlaces, links, old.Places) }
            : criterion with { Places = ValuesFor(places, uncovered, criterion) });
        return old.WithPlaces(vault, sites, travel) with { Criteria = [.. criteria] };
    }

    /// <summary>Of the days that a network was given as its history, the visits to sites that it still has.</summary>
    public static IReadOnlyList<PastDay> HistoryOn(Network network, IReadOnlyList<PastDay> history) =>
    [
        .. history.Select(day => day with
        {
            Routes = [.. day.Routes.Select(route => route with { Stops = [.. route.Stops.Where(stop => network.HasSite(stop.Site))] })],
        }),
    ];

    /// <summary>The places whose links have borrowed values, since a criterion by link has no points to measure them from.</summary>
    public static IReadOnlyList<string> WithBorrowedValues(Network old, Network edited) => edited.Criteria.Any(IsGivenByLink)
        ? [.. Waypoint.AllOf(edited).Where(place => OldPlaceOf(old, place) is null).Select(place => place.Id)]
        : [];

    private static bool IsGivenByLink(Criterion criterion) => criterion is { Links: not null, Points: null };

    private static void RefuseToEstimate(Network old, Waypoint[] uncovered)
    {
        string named = NetworkWarnings.Named([.. uncovered.Select(place => place.Id)]);
        if (old.Travel.Source != TravelSource.StraightLine && old.Sites.Count > 0)
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.TravelLacksSites(named)));
        }

        if (old.Criteria.Any(criterion => criterion.Links is not null))
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.MatricesLackSites(named)));
        }
    }

    private static int? OldPlaceOf(Network old, Waypoint place) =>
        old.PlaceOf(place.Id) is { } known && old.PositionAt(known).MetresTo(place.Position) <= 1 ? known : null;

    private static int NearestOldPlace(Network old, Position position) =>
        Enumerable.Range(0, old.Places).MinBy(place => old.PositionAt(place).MetresTo(position));

    // A new place borrows the links of the nearest old one. Between those two there was no link, so it takes the mean of the rest.
    private static double[] LinksFor(int[] oldPlaces, IReadOnlyList<double> links, int oldCount)
    {
        double MeanFrom(int place) => Enumerable.Range(place * oldCount, oldCount).Sum(cell => links[cell]) / Math.Max(1, oldCount - 1);

        double[] means = [.. Enumerable.Range(0, oldCount).Select(MeanFrom)];
        double[] cells = Cells(oldPlaces, (from, to) => from == to ? means[from] : links[(from * oldCount) + to]);
        for (int place = 0; place < oldPlaces.Length; place++)
        {
            cells[place * (oldPlaces.Length + 1)] = links[oldPlaces[place] * (oldCount + 1)];
        }

        return cells;
    }

    private static Dictionary<string, double> ValuesFor(Waypoint[] places, Waypoint[] uncovered, Criterion criterion)
    {
        HashSet<string> ids = [.. places.Select(place => place.Id)];
        var values = criterion.Places!.Where(place => ids.Contains(place.Key)).ToDictionary();
        foreach (var (id, value) in criterion.Points is { } points ? PointCriterion.Around(points, uncovered) : [])
        {
            values[id] = value;
        }

        // A criterion with no value at all could not be sent back as it was read.
        return values.Count > 0 ? values : new() { [places[0].Id] = 0 };
    }

    private static T[] Cells<T>(int[] oldPlaces, Func<int, int, T> oldCell)
    {
        var cells = new T[oldPlaces.Length * oldPlaces.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = oldCell(oldPlaces[cell / oldPlaces.Length], oldPlaces[cell % oldPlaces.Length]);
        }

        return cells;
    }
}
