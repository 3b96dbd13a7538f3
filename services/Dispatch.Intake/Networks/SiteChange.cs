using Dispatch.Api.Reasons;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;

namespace Dispatch.Intake.Networks;

internal static class SiteChange
{
    private const int MostSitesNamed = 20;

    /// <summary>The network with other sites. Its matrices are kept where they cover them, and are never given up unasked.</summary>
    public static Network Apply(Network old, IReadOnlyList<Site> sites, bool mayEstimate)
    {
        if (sites.Any(site => site.Id == old.Vault.Id))
        {
            throw new BadInputException("file", $"'{old.Vault.Id}' is the vault's id, so no site can have it");
        }

        string[] uncovered = [.. sites.Where(site => IsNewOrMoved(old, site)).Select(site => site.Id)];
        if (uncovered.Length == 0)
        {
            int[] oldPlaces = [Network.VaultPlace, .. sites.Select(site => old.PlaceOf(site.Id)!.Value)];
            var metres = Cells(oldPlaces, old.Travel.Metres);
            var seconds = Cells(oldPlaces, old.Travel.Seconds);
            return With(old, sites, new Travel(oldPlaces.Length, metres, seconds, old.Travel.Source), oldPlaces);
        }

        string named = string.Join(", ", uncovered.Take(MostSitesNamed));
        if (old.Criteria.Any(criterion => criterion.Links is not null))
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.MatricesLackSites(named)));
        }

        // On a map the estimate lasts only until NetworkMapper has measured the new places.
        bool hasOwnTravel = old.Travel.Source != TravelSource.StraightLine && old.Streets is null && old.Sites.Count > 0;
        if (hasOwnTravel && !mayEstimate)
        {
            throw new RefusedException(Refusal.Conflict(WhyRefused.TravelLacksSites(named)));
        }

        return With(old, sites, StraightLineTravel.Between([old.Vault.Position, .. sites.Select(site => site.Position)]), oldPlaces: []);
    }

    private static bool IsNewOrMoved(Network old, Site site) =>
        old.SiteOf(site.Id) is not { } known || known.Position.MetresTo(site.Position) > 1;

    /// <param name="oldPlaces">For each place of the new network, its place in the old. Needed only for criteria with links.</param>
    private static Network With(Network old, IReadOnlyList<Site> sites, Travel travel, int[] oldPlaces)
    {
        HashSet<string> ids = [old.Vault.Id, .. sites.Select(site => site.Id)];
        var criteria = old.Criteria.Select(criterion => criterion with
        {
            Places = criterion.Places?.Where(place => ids.Contains(place.Key)).ToDictionary(),
            Links = criterion.Links is { } links ? Cells(oldPlaces, (from, to) => links[(from * old.Places) + to]) : null,
        });
        return new Network(old.TimeZone, old.Vault, sites, old.Vehicles, travel)
        {
            Criteria = [.. criteria],
            Money = old.Money,
            Rules = old.Rules,
            Traffic = old.Traffic,
            Policy = old.Policy,
            CompromiseMetric = old.CompromiseMetric,
        };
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
