using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Strategy;

/// <summary>
/// Cools one plan of a large day a few regions at a time, one to a thread. A step then costs the same however many sites there are.
/// </summary>
internal static class RegionalAnnealing
{
    // Short turns let sites cross the borders of regions sooner; below this, loading a region costs more than that gains.
    private const int StepsPerSiteAndTurn = 20;
    private const int LeastSweeps = 12;

    // Long routes cross each other's ground, so a region of the usual size would hold too few of them.
    private const int MostRegionSites = 450;

    // In mean legs.
    private const double Hot = 3.75;
    private const double Cold = 0.125;

    public static Solution Run(RoutingProblem problem, SearchThread[] threads, Solution start)
    {
        var routes = start.Routes.EditableCopy();
        var cooling = new Cooling(threads[0].Spent, 1, Hot, Cold);
        var random = threads[0].Random;
        double[] lastTurn = new double[problem.Travel.Places];
        foreach (int place in problem.Sites)
        {
            lastTurn[place] = random.Fraction();
        }

        int mostSites = Math.Clamp(problem.Sites.Length / threads.Length, RegionPicker.RegionSites, MostRegionSites);
        int regionSites = RegionPicker.SitesFor(routes, mostSites);
        double turnsPerSweep = (double)problem.Sites.Length / regionSites / threads.Length;
        int turn = 0;
        for (double spent = threads[0].Spent; spent < 1; spent = threads[0].Spent)
        {
            turn++;
            var picker = new RegionPicker(problem, routes, random);
            var regions = new List<RegionChoice>();
            while (regions.Count < threads.Length && problem.Sites.Any(picker.IsFree))
            {
                // The site that has waited longest is the centre; the noise keeps the borders moving.
                int centre = problem.Sites.Where(picker.IsFree).MinBy(place => lastTurn[place]);
                var region = picker.Around(centre, regionSites);
                regions.Add(region);
                foreach (int place in region.Sites)
                {
                    lastTurn[place] = turn + (2 * turnsPerSweep * random.Fraction());
                }
            }

            double usualShare = StepsPerSiteAndTurn * regionSites / threads[0].ExpectedSteps;
            double largestShare = (cooling.ToSpent - cooling.FromSpent) / (LeastSweeps * turnsPerSweep);
            double untilSpent = spent + Math.Min(usualShare, largestShare);
            DedicatedThreads.Run(regions.Count, at => threads[at].Anneal(routes, regions[at], cooling, untilSpent));
        }

        var annealed = problem.Evaluate(routes)!;
        return annealed.IsBetterThan(start) ? annealed : start;
    }
}
