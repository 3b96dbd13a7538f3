namespace Dispatch.Routing;

/// <summary>
/// Cools one plan of a large day a few regions at a time, one to a thread. A step then costs the same however many sites there are.
/// </summary>
internal static class RegionalAnnealing
{
    // Short visits let sites cross the borders of regions sooner; below this, loading a region costs more than that gains.
    private const int StepsPerSiteAndVisit = 20;
    private const int LeastSweeps = 12;
    private const int RoutesPerRegion = 9;

    // In mean links.
    private const double Hot = 3;
    private const double Cold = 0.1;

    public static Solution Run(RoutingProblem problem, SearchThread[] threads, Solution start)
    {
        var routes = start.Routes.EditableCopy();
        var cooling = new Cooling(threads[0].Spent, 1, Hot, Cold);
        var random = threads[0].Random;
        double[] visited = new double[problem.Travel.Places];
        Array.ForEach(problem.Sites, place => visited[place] = random.Fraction());
        int regionSites = RegionSitesFor(routes);
        double regionsPerSweep = (double)problem.Sites.Length / regionSites / threads.Length;
        for (int turn = 1; threads[0].Spent is < 1 and var spent; turn++)
        {
            var picker = new RegionPicker(problem, routes, random);
            var regions = new List<RegionChoice>();
            while (regions.Count < threads.Length && problem.Sites.Any(picker.IsFree))
            {
                // The site that has waited longest is the centre; the noise keeps the borders moving.
                regions.Add(picker.Around(problem.Sites.Where(picker.IsFree).MinBy(place => visited[place]), regionSites));
                Array.ForEach(regions[^1].Sites, place => visited[place] = turn + (2 * regionsPerSweep * random.Fraction()));
            }

            double share = Math.Min(
                StepsPerSiteAndVisit * regionSites / threads[0].ExpectedSteps,
                (cooling.ToSpent - cooling.FromSpent) / (LeastSweeps * regionsPerSweep));
            DedicatedThreads.Run(regions.Count, at => threads[at].Anneal(routes, regions[at], cooling, untilSpent: spent + share));
        }

        var annealed = problem.Evaluate(routes)!;
        return annealed.IsBetterThan(start) ? annealed : start;
    }

    // A step scans its whole region, so a region is no larger than it must be to hold the routes that compete for a site.
    private static int RegionSitesFor(FleetPlan routes)
    {
        int meanStops = routes.StopCount / Math.Max(1, routes.VansOut.Count());
        return Math.Clamp(RoutesPerRegion * meanStops, RegionPicker.RegionSites / 2, RegionPicker.RegionSites);
    }
}
