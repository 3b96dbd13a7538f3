using Dispatch.Domain.Networks;
using Dispatch.Routing;

namespace Dispatch.Planning.Ambush;

/// <summary>
/// Drives a duty's trips in another order, or one of them the other way round or from another stop. That moves many visits to other
/// times for few metres, and ruin and recreate seldom gets there. One thread uses it at a time.
/// </summary>
internal sealed class TripShuffler(RouteCheck check, Random random)
{
    private const int Tries = 12;

    /// <summary>The cheapest of a few such changes that keep the route's waivers, if it costs less than the route plus the slack.</summary>
    public int[] Shuffle(int van, int[] places, double slackMetres)
    {
        if (check.PricedScoreOf(van, places) is not { } score)
        {
            return places;
        }

        double least = score.Metres + slackMetres;
        for (int tried = 0; tried < Tries; tried++)
        {
            int[] changed = Changed(places);
            if (check.PricedScoreOf(van, changed) is { } other && other.Waivers == score.Waivers && other.Metres < least)
            {
                least = other.Metres;
                places = changed;
            }
        }

        return places;
    }

    private int[] Changed(int[] places)
    {
        List<int[]> split = [];
        foreach (var range in places.AsSpan().Split(Network.VaultPlace))
        {
            split.Add(places[range]);
        }

        int[][] trips = [.. split];
        if (random.Next(2) == 0)
        {
            random.Shuffle(trips);
        }

        ref int[] trip = ref trips[random.Next(trips.Length)];
        int entry = random.Next(2) == 0 ? 0 : random.Next(trip.Length);
        trip = [.. trip[entry..], .. trip[..entry]];
        if (random.Next(2) == 0)
        {
            Array.Reverse(trip);
        }

        return [.. trips.SelectMany(stops => stops.Prepend(Network.VaultPlace)).Skip(1)];
    }
}
