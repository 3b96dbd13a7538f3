using Dispatch.Domain.Networks;
using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;

namespace Dispatch.Methods.RandomKeys;

/// <summary>
/// Reads one day's keys: a key's whole part is the van, and its fraction the order. The paper does not say what becomes of keys that
/// break a hard limit. Here such a site is passed over, and then goes where it adds least driving. One thread uses it at a time.
/// </summary>
internal sealed class KeyDecoder(Costs costs)
{
    private readonly Insertion _insertion = new(costs);

    public HardLimits Limits { get; } = costs.Limits;

    /// <param name="keys">One for each of the day's sites, from 0 up to the number of vans.</param>
    public (List<TimedRoute> Routes, int[] Unserved) Decode(ReadOnlySpan<double> keys)
    {
        var (sorted, sites, passed) = (keys.ToArray(), Limits.Sites.ToArray(), new List<int>());
        Array.Sort(sorted, sites);
        var (tours, stops, next) = (new Tour[Limits.Vans.Length], new int[sites.Length], 0);
        for (int van = 0; van < tours.Length; van++)
        {
            int count = 0;
            for (; next < sites.Length && sorted[next] < van + 1; next++)
            {
                stops[count] = sites[next];
                if (Limits.Allow(van, stops.AsSpan(0, count + 1)))
                {
                    count++;
                }
                else
                {
                    passed.Add(sites[next]);
                }
            }

            tours[van] = costs.TourOf(stops.AsSpan(0, count));
        }

        var plan = _insertion.Complete(tours, [.. passed, .. sites.AsSpan(next)], 0);
        var driving = plan.Tours.Index().Where(van => van.Item.Stops.Length > 0);
        return ([.. driving.Select(van => Timed(van.Index, van.Item.Stops))], plan.Unserved);
    }

    // Keys hold no times, so each stop is served as soon as it can be.
    private TimedRoute Timed(int van, int[] stops)
    {
        int[] starts = new int[stops.Length];
        int ready = Limits.Departure(van, stops)!.Value;
        for (int stop = 0, here = Network.VaultPlace; stop < stops.Length; here = stops[stop++])
        {
            starts[stop] = Limits.StartAt(stops[stop], ready + Limits.Travel.Seconds(here, stops[stop]));
            ready = starts[stop] + Limits[stops[stop]].ServiceSeconds;
        }

        return new(van, stops, starts);
    }
}
