namespace Dispatch.Routing;

/// <summary>
/// Cools one plan of a large day a few regions at a time, one to a thread. A step then costs the same however many sites there are.
/// </summary>
internal static class RegionalAnnealing
{
    private const int LeastSweeps = 12;

    public static void Run(RoutingProblem problem, int[][] routes, Worker[] workers, Cooling cooling)
    {
        var dice = workers[0].Dice;
        double[] visited = new double[problem.Travel.Places];
        Array.ForEach(problem.Sites, place => visited[place] = dice.Fraction());
        double regionsPerSweep = (double)problem.Sites.Length / RegionPicker.RegionSites / workers.Length;
        for (int turn = 1; workers[0].Spent is var spent && spent < Math.Min(1, cooling.ToSpent); turn++)
        {
            var picker = new RegionPicker(problem, routes, dice);
            var regions = new List<RegionChoice>();
            while (regions.Count < workers.Length && problem.Sites.Any(picker.IsFree))
            {
                regions.Add(picker.Around(problem.Sites.Where(picker.IsFree).MinBy(place => visited[place])));
                Array.ForEach(regions[^1].Sites, place => visited[place] = turn + (Tune.Get("JIT", 2) * regionsPerSweep * dice.Fraction()));
            }

            double share = Math.Min(
                Tune.Get("VISIT", 40) * RegionPicker.RegionSites / workers[0].ExpectedSteps,
                (cooling.ToSpent - cooling.FromSpent) / (LeastSweeps * regionsPerSweep));
            double until = Math.Min(cooling.ToSpent, spent + share);
            Crew.Run(regions.Count, at => workers[at].Anneal(routes, regions[at], cooling, until));
        }
    }
}
