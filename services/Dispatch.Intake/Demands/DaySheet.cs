using Dispatch.Domain;
using Dispatch.Platform;
using Marten;
using NodaTime;
using NodaTime.Extensions;

namespace Dispatch.Intake;

/// <summary>A day's demands as its close would have them: what is posted, with the standing demands and leftovers that apply.</summary>
/// <param name="Additions">The events that post those, at the close.</param>
internal sealed record DaySheet(IReadOnlyList<DemandSlip> Slips, IReadOnlyList<object> Additions)
{
    public const string ByStanding = "standing-demand";
    public const string ByCarryOver = "carry-over";

    /// <summary>Those who set the standing demands that fill it. They have had a hand in the day.</summary>
    public IReadOnlyList<string> Authors { get; private init; } = [];

    public static async Task<DaySheet> LoadAsync(
        Calendar calendar, DayPath day, NetworkStore networks, IQuerySession session, CancellationToken cancellation) =>
        Of(calendar, day, await DemandSlip.OfDayAsync(session, day, cancellation),
            await UnpostedDemands.LoadAsync(session, day.Vault, cancellation),
            (await networks.GetAsync(calendar.Network.Network, cancellation)).Network);

    /// <summary>
    /// A site knows its need best: its own amounts replace a leftover's, and take its priority. A withdrawal declines both.
    /// </summary>
    public static DaySheet Of(Calendar calendar, DayPath day, IReadOnlyList<DemandSlip> posted, UnpostedDemands unposted, Network network)
    {
        var (date, slips, additions) = (day.Date, posted.ToDictionary(slip => slip.Id), new List<object>());
        if (calendar.IsClosed(date))
        {
            return new(posted, []);
        }

        foreach (var declined in unposted.Declined.Where(declined => declined.Date == date))
        {
            slips.TryAdd(DemandSlip.IdOf(day, declined.Site), new(DemandSlip.IdOf(day, declined.Site), day.Key, null, [declined.By]));
        }

        var standings = unposted.Standing
            .Where(standing => Applies(standing, date, network) && !slips.ContainsKey(DemandSlip.IdOf(day, standing.Demand.Site))).ToList();
        foreach (var standing in standings)
        {
            Add(standing.Demand, ByStanding, own => own);
        }

        bool isNext = !(calendar.FirstWithDemands() < date);
        foreach (var left in unposted.Leftovers.Where(left => isNext && left.Date < date).OrderByDescending(left => left.Date))
        {
            foreach (var demand in left.Demands.ExceptBy(left.Taken, demand => demand.Site))
            {
                Add(demand, ByCarryOver, own => own with { Priority = Math.Max(own.Priority, demand.Priority) });
            }
        }

        return new([.. slips.Values.OrderBy(slip => slip.Id, StringComparer.Ordinal)], additions)
        {
            Authors = [.. standings.Select(standing => standing.By)],
        };

        void Add(Demand demand, string by, Func<Demand, Demand> merge)
        {
            string id = DemandSlip.IdOf(day, demand.Site);
            var slip = slips.GetValueOrDefault(id);
            if (slip is null && network.HasSite(demand.Site))
            {
                slips[id] = new(id, day.Key, demand, [by]);
                additions.Add(new DemandPosted(date, demand, by));
            }
            else if (slip?.Demand is { } own && merge(own) != own)
            {
                slips[id] = slip with { Demand = merge(own), Editors = [.. slip.Editors, by] };
                additions.Add(new DemandCorrected(date, merge(own), by));
            }
        }
    }

    public Demand? DemandOf(string site) => Slips.FirstOrDefault(slip => slip.Demand?.Site == site)?.Demand;

    private static bool Applies(StandingDemand standing, LocalDate date, Network network) =>
        standing.From <= date && standing.Weekdays.Contains(date.DayOfWeek.ToDayOfWeek()) && network.Vault.ShiftOn(date) is not null
        && network.HasSite(standing.Demand.Site)
            && network.Sites[network.PlaceOf(standing.Demand.Site)!.Value - 1].Hours.On(date).Count > 0;
}
