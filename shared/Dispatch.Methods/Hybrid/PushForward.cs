using Dispatch.Domain.Networks;
using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;
using Dispatch.Pareto.Solving;

namespace Dispatch.Methods.Hybrid;

/// <summary>Push-forward insertion (section 4.3.2): seeds a route, fills it at least cost until nothing fits, and opens the next.</summary>
internal static class PushForward
{
    private const double DistanceWeight = 0.7;
    private const double DueWeight = 0.1;
    private const double AngleWeight = 0.2;

    public static Chromosome Build(Costs costs, Cutoff cutoff)
    {
        var (limits, insertion) = (costs.Limits, new Insertion(costs));
        var (tours, waiting, lastDegrees) = (Array.ConvertAll(limits.Vans, _ => Tour.AtHome), limits.Sites.ToList(), 0.0);
        foreach (int van in GreedyCut.LargestFirst(limits).TakeWhile(_ => waiting.Count > 0 && !cutoff.HasPassed))
        {
            var seeds = waiting.Where(site => limits.Allow(van, [site]))
                .OrderBy(site => (costs.TourOf([site]).Repeats, SeedCost(limits, site, lastDegrees)));
            for (var (site, at) = (seeds.FirstOrDefault(), 0); site != Network.VaultPlace; (site, at) = Next(van))
            {
                tours[van] = insertion.With(tours[van], site, at);
                waiting.Remove(site);
                lastDegrees = limits[tours[van].Stops[^1]].Degrees;
            }
        }

        return insertion.Complete(tours, waiting, 0);

        (int Site, int At) Next(int van)
        {
            var (best, least) = ((Network.VaultPlace, 0), double.PositiveInfinity);
            foreach (int site in waiting)
            {
                best = insertion.Cheapest(van, tours[van], site, 0, ref least) is >= 0 and var at ? (site, at) : best;
            }

            return best;
        }
    }

    /// <summary>Equation 29. Distance is taken as driving time, as in Solomon's problems, so that it weighs against a due time.</summary>
    internal static double SeedCost(HardLimits limits, int site, double lastDegrees)
    {
        var (call, distance) = (limits[site], limits.Travel.Seconds(Network.VaultPlace, site));
        double turn = Math.Abs(call.Degrees - lastDegrees) / 360;
        return (-DistanceWeight * distance) + (DueWeight * call.Windows[^1].Last) + (AngleWeight * turn * distance);
    }
}
