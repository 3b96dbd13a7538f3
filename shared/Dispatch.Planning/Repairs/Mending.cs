using Dispatch.Domain;

namespace Dispatch.Planning;

/// <summary>Makes a damaged trip drivable again, within itself where that is possible.</summary>
internal static class Mending
{
    /// <summary>Keeps the order if it can; or else moves one stop; or else sheds stops, for other trips to take.</summary>
    public static Trip Mend(RepairedDay draft, Trip trip, bool mayWaive, CancellationToken hurry)
    {
        while (true)
        {
            if (Best(Orders(trip).Prepend(trip), takeFirst: true) is { } whole)
            {
                return whole;
            }

            var ahead = Enumerable.Range(trip.FixedLegs, trip.Stops.Count - trip.FixedLegs).ToList();
            if (trip.FixedLegs == 0 && trip.Stops.Any(stop => stop.Pinned) && Best([Unpinned(trip)], takeFirst: true) is { } retimed)
            {
                return retimed;
            }

            foreach (var rank in ahead.GroupBy(at => Worth(trip.Stops[at])).OrderBy(rank => rank.Key))
            {
                if (Best(rank.Select(at => Without(trip, at)), takeFirst: false) is { } shorter)
                {
                    return shorter;
                }
            }

            trip = Without(trip, ahead.MinBy(at => (Worth(trip.Stops[at]), -at)));
        }

        Trip? Best(IEnumerable<Trip> choices, bool takeFirst)
        {
            Offer? best = null;
            foreach (var (at, choice) in choices.Index())
            {
                var offer = draft.Try(choice, mayDelayNext: true);
                bool allowed = offer is not null && (mayWaive || offer.Price.WaivesNothing || choice.FixedLegs >= choice.Stops.Count);
                best = allowed && (best is null || offer!.Price.Rank.CompareTo(best.Price.Rank) < 0) ? offer : best;
                if (hurry.IsCancellationRequested && (takeFirst || best is not null)
                    || (takeFirst && at == 0 && best is { Price.WaivesNothing: true }))
                {
                    break;
                }
            }

            return best?.Trip;
        }
    }

    public static Trip Without(Trip trip, int at) => trip with { Stops = [.. trip.Stops.Where((_, other) => other != at)] };

    public static Trip With(Trip trip, int at, TripStop stop) =>
        trip with { Stops = [.. trip.Stops.Take(at), stop, .. trip.Stops.Skip(at)] };

    private static (bool Pinned, int Priority) Worth(TripStop stop) => (stop.Pinned, stop.Consignments.Max(each => each.Priority));

    private static Trip Unpinned(Trip trip) => trip with { Stops = [.. trip.Stops.Select(stop => stop with { Pinned = false })] };

    private static IEnumerable<Trip> Orders(Trip trip)
    {
        var ahead = Enumerable.Range(trip.FixedLegs, Math.Max(0, trip.Stops.Count - trip.FixedLegs));
        return ahead.SelectMany(from =>
            ahead.Where(to => to != from && to != from - 1).Select(to => With(Without(trip, from), to, trip.Stops[from])));
    }
}
