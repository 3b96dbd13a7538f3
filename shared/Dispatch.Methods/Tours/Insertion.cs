using Dispatch.Methods.Days;

namespace Dispatch.Methods.Tours;

/// <summary>Puts sites where they cost least: in metres, plus risk at a price. One thread uses it at a time.</summary>
internal sealed class Insertion(Costs costs)
{
    private readonly HardLimits _limits = costs.Limits;
    private readonly int[] _room = new int[costs.Limits.Sites.Length + 1];

    /// <summary>Inserts the sites in their order, the higher priorities first. What fits nowhere stays unserved.</summary>
    public Chromosome Complete(Tour[] tours, IEnumerable<int> sites, double metresPerRisk)
    {
        var unserved = new List<int>();
        foreach (int site in sites.OrderByDescending(site => _limits[site].Priority))
        {
            var (bestVan, bestAt, least) = (-1, -1, double.PositiveInfinity);
            for (int van = 0; van < tours.Length; van++)
            {
                bool likeTheLast = van > 0 && ReferenceEquals(tours[van], tours[van - 1]) && _limits.Vans[van] == _limits.Vans[van - 1];
                if (!likeTheLast && Cheapest(van, tours[van], site, metresPerRisk, ref least) is >= 0 and var at)
                {
                    (bestVan, bestAt) = (van, at);
                }
            }

            if (bestVan < 0)
            {
                unserved.Add(site);
            }
            else
            {
                tours[bestVan] = With(tours[bestVan], site, bestAt);
            }
        }

        return new(_limits, tours, [.. unserved]);
    }

    /// <summary>The position that costs less than <paramref name="least"/>, which it then lowers; -1 if there is none.</summary>
    public int Cheapest(int van, Tour tour, int site, double metresPerRisk, ref double least)
    {
        if (tour.Deliveries + _limits[site].Deliver > _limits.Vans[van].Load)
        {
            return -1;
        }

        int best = -1;
        for (int at = 0; at <= tour.Stops.Length; at++)
        {
            // At best the tour sheds all its risk, so most positions are ruled out without a walk along it.
            var (before, after) = (Splice.PlaceAt(tour.Stops, at - 1), Splice.PlaceAt(tour.Stops, at));
            double cost = costs.Of(before, site) + costs.Of(site, after) - costs.Of(before, after) - (metresPerRisk * tour.Risk);
            if (cost < least && Splice.Of(tour.Stops, at, 0, [site], _room) is var stops && _limits.Allow(van, stops))
            {
                cost += metresPerRisk > 0 ? metresPerRisk * costs.Risk(stops) : 0;
                (best, least) = cost < least ? (at, cost) : (best, least);
            }
        }

        return best;
    }

    public Tour With(Tour tour, int site, int at) => costs.TourOf(Splice.Of(tour.Stops, at, 0, [site], _room));
}
