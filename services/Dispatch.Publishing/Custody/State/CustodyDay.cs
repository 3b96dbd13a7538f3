using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.State;

/// <summary>A published day, arranged for following its cash: the visits by trip, and where each bag is said to be.</summary>
internal sealed class CustodyDay
{
    private readonly ILookup<(string, int), Visit> _byTrip;
    private readonly Dictionary<string, BagsPacked> _packings;

    public CustodyDay(PublishedDay day)
    {
        Day = day;
        Log = day.State.CustodyLog();
        Seals = new SealBook(Log);
        _byTrip = Visits.Of(day).ToLookup(visit => visit.Log.Plan.Key());
        _packings = Log.StandingPackings().ToDictionary(packing => packing.Site);
    }

    public PublishedDay Day { get; }

    public CustodyLog Log { get; }

    public SealBook Seals { get; }

    public IEnumerable<Visit> VisitsOf(TripLog trip) => _byTrip[trip.Plan.Key()];

    public IReadOnlyList<Bag> BagsOf(string site) => _packings.GetValueOrDefault(site)?.Bags ?? [];

    /// <summary>How much more is packed for a site than was ordered. Less is negative.</summary>
    public decimal Overpacked(string site) => _packings.TryGetValue(site, out var packing) ? packing.Total() - packing.Ordered : 0;

    /// <summary>The seals that the teller or the crew says went out on a trip.</summary>
    public List<string> OnBoard(TripLog trip) =>
        Seals.Read([.. Log.LoadingOf(trip.Plan.Key())?.Seals ?? [], .. trip.Said(ReportKind.Departure)?.Seals ?? []]);

    public bool IsBack(TripLog trip) => trip.Said(ReportKind.Return) is not null || Log.CountOf(trip.Plan.Key()) is not null;

    /// <summary>The seals that a trip must take as things stand.</summary>
    /// <param name="taken">Where a site has bags for several visits, these are preferred if they hold the right amount.</param>
    public List<string> DueOn(TripLog trip, IReadOnlyList<string> taken)
    {
        // A loading may be entered late, when the trip has lost a stop that it set out with.
        var stops = trip.Plan.HasLeft() ? trip.ReportableStops() : trip.Plan.Stops;
        var bags = stops.SelectMany(stop => DueAt(trip, stop.Site, stop.Deliver(), taken));
        return Seals.Read(bags.Select(bag => bag.Seal));
    }

    private List<Bag> DueAt(TripLog trip, string site, decimal ordered, IReadOnlyList<string> taken)
    {
        if (BagsOf(site).Count == 0 || (ordered == 0 && Overpacked(site) <= 0))
        {
            return [];
        }

        var elsewhere = Day.Log.Trips.Where(other => other.Plan.Key() != trip.Plan.Key() && Holds(other, site))
            .SelectMany(OnBoard).ToHashSet();
        var free = BagsOf(site).Where(bag => !elsewhere.Contains(bag.Seal)).ToList();
        if (Overpacked(site) != 0 || free.Sum(bag => bag.Amount) <= ordered)
        {
            return free;
        }

        var chosen = free.Where(bag => taken.Contains(bag.Seal)).ToList();
        return Runs(free).Prepend(chosen).FirstOrDefault(bags => bags.Sum(bag => bag.Amount) == ordered) ?? free;
    }

    /// <summary>Whether the trip's bags for a site are out of the vault's reach: delivered, still to be, or on the road.</summary>
    private bool Holds(TripLog trip, string site)
    {
        bool delivers = VisitsOf(trip).Any(visit => visit.Site == site && visit.Report?.Failed is null && visit.Stop.Deliver() > 0);
        bool wasDue = trip.ReportableStops().Any(stop => stop.Site == site);
        bool isOut = trip.HasSetOut() && !IsBack(trip);
        return delivers || (wasDue && isOut);
    }

    // Bags are listed as they were packed, so those of one order stand together.
    private static IEnumerable<List<Bag>> Runs(List<Bag> bags) =>
        from first in Enumerable.Range(0, bags.Count)
        from count in Enumerable.Range(1, bags.Count - first)
        select bags.GetRange(first, count);
}
