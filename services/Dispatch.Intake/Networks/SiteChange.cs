using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Intake;

internal static class SiteChange
{
    /// <summary>The network with other sites. Its matrices are kept where they cover them, and are never given up unasked.</summary>
    public static Network Apply(Network old, IReadOnlyList<Site> sites, bool mayEstimate)
    {
        if (sites.Any(site => site.Id == old.Vault.Id))
        {
            throw new BadInputException("file", $"'{old.Vault.Id}' is the vault's id, so no site can have it");
        }

        string[] strangers =
        [
            .. sites.Where(site => old.PlaceOf(site.Id) is not { } place || old.PositionAt(place).MetresTo(site.Position) > 1)
            .Select(site => site.Id),
        ];
        bool hasLinks = old.Criteria.Any(criterion => criterion.Links is not null);
        bool estimated = old.Travel.Source == TravelSource.StraightLine || old.Sites.Count == 0;
        if (strangers.Length > 0 && (hasLinks || !(estimated || mayEstimate)))
        {
            throw new RefusedException(Refusal.Conflict("matrices-lack-site",
                $"The network's matrices do not cover the new or moved sites {string.Join(", ", strangers.Take(20))}. Set the whole "
                    + "network again"
                + (hasLinks ? "." : $", or ask for {Upload.StraightLine} to estimate all travel.")));
        }

        int[] was = strangers.Length > 0 ? [] : [Network.VaultPlace, .. sites.Select(site => old.PlaceOf(site.Id)!.Value)];
        var travel = strangers.Length > 0
            ? StraightLineTravel.Between([old.Vault.Position, .. sites.Select(site => site.Position)])
            : new Travel(was.Length, Cells(was, old.Travel.Metres), Cells(was, old.Travel.Seconds), old.Travel.Source);
        HashSet<string> ids = [old.Vault.Id, .. sites.Select(site => site.Id)];
        return new Network(old.TimeZone, old.Vault, sites, old.Vehicles, travel)
        {
            Criteria =
            [
                .. old.Criteria.Select(criterion => criterion with
                {
                    Places = criterion.Places?.Where(place => ids.Contains(place.Key)).ToDictionary(),
                    Links = criterion.Links is { } links ? Cells(was, (from, to) => links[(from * old.Places) + to]) : null,
                }),
            ],
            Rules = old.Rules,
            Policy = old.Policy,
            CompromiseMetric = old.CompromiseMetric,
        };
    }

    private static T[] Cells<T>(int[] was, Func<int, int, T> oldCell)
    {
        var cells = new T[was.Length * was.Length];
        for (int cell = 0; cell < cells.Length; cell++)
        {
            cells[cell] = oldCell(was[cell / was.Length], was[cell % was.Length]);
        }

        return cells;
    }
}
