using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using NodaTime;
using Interval = Dispatch.Domain.Time.Interval;

namespace Dispatch.Intake.Networks;

/// <summary>Rules and hours that do not fit together. The network is accepted all the same.</summary>
internal static class NetworkWarnings
{
    private const int MostSitesNamed = 10;

    // Any week will do, since holidays are left out.
    private static readonly LocalDate[] Week = [.. Enumerable.Range(0, 7).Select(new LocalDate(2024, 1, 1).PlusDays)];

    public static IReadOnlyList<Reason> Of(Network network)
    {
        // Each remembered visit bars the gap on both sides of it. In shorter hours, visits can fall so that they bar every moment.
        int neededMinutes = 2 * network.Rules.VisitGapMinutes * network.Rules.VisitMemory;
        var vault = network.Vault with { Hours = network.Vault.Hours with { Holidays = [] } };
        var neverOpen = new List<string>();
        var tooShort = new List<string>();
        foreach (var site in network.Sites)
        {
            int? minutes = ShortestDayMinutes(vault, site with { Hours = site.Hours with { Holidays = [] } });
            if (minutes is null)
            {
                neverOpen.Add(site.Id);
            }
            else if (minutes < neededMinutes)
            {
                tooShort.Add(site.Id);
            }
        }

        return
        [
            .. Naming(neverOpen, WhyFlagged.NeverOpenWithVault),
            .. Naming(tooShort, (count, sites) => WhyFlagged.HoursTooShort(count, sites, neededMinutes)),
        ];
    }

    /// <summary>The same, with what an edit had to estimate.</summary>
    public static IReadOnlyList<Reason> Of(EditedNetwork edited) =>
        [.. Of(edited.After), .. Naming(SiteChange.WithBorrowedValues(edited.Before, edited.After), WhySetUpFlagged.BorrowedValues)];

    /// <summary>The reason, with how many ids there are and the first of them. With no ids there is none.</summary>
    public static IEnumerable<Reason> Naming(IReadOnlyList<string> ids, Func<int, string, Reason> reason) =>
        ids.Count > 0 ? [reason(ids.Count, Named(ids))] : [];

    public static string Named(IReadOnlyList<string> ids) =>
        string.Join(", ", ids.Take(MostSitesNamed)) + (ids.Count > MostSitesNamed ? ", …" : "");

    /// <summary>The seconds of that day's clock at which both the site and the vault are open.</summary>
    public static IEnumerable<Interval> StartTimes(Vault vault, Site site, LocalDate date)
    {
        if (vault.ShiftOn(date) is not { } shift)
        {
            return [];
        }

        var vaultHours = new Interval(shift.Open.Seconds, shift.Close.Seconds);
        return Interval.Merge(site.Hours.Around(date).Select(open => open.Within(vaultHours)));
    }

    /// <summary>Null if no day of the week has any time.</summary>
    private static int? ShortestDayMinutes(Vault vault, Site site) => Week
        .Select(date => StartTimes(vault, site, date).ToList())
        .Where(times => times.Count > 0)
        .Min(times => (int?)times.Sum(open => open.Last - open.First) / 60);
}
