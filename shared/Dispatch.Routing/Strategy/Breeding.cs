namespace Dispatch.Routing;

/// <summary>
/// Anneals several plans briefly, then crosses them and anneals each child from a milder heat. One long annealing settles early on
/// the shape of its routes; this tries many shapes and joins their best parts. Each thread makes one plan a generation.
/// </summary>
internal sealed class Breeding(RoutingProblem problem, Worker[] workers)
{
    // At this budget, the population and its annealings have the sizes below.
    private const double UsualStepsPerSite = 5_000;
    private const int UsualSize = 6;
    private const int FounderStepsPerSite = 150;
    private const int ChildStepsPerSite = 45;
    private const int LargestSize = 40;

    // The share of links by which members should differ. It falls to 0 as the budget runs out.
    private const double FirstLeastDifference = 0.3;

    // In mean links.
    private const double Hot = 1;
    private const double Warm = 0.5;
    private const double Cold = 0.15;

    private readonly Population _population = new(problem);

    public Solution Run(Solution start)
    {
        var best = start;
        while (workers[0].Spent is < 1 and var spent)
        {
            // Both the population and each annealing grow with the root of the budget.
            double budgetPerSite = workers[0].ExpectedSteps / problem.Sites.Length;
            double scale = Math.Sqrt(budgetPerSite * workers.Length / UsualStepsPerSite);
            int size = Math.Max(workers.Length, (int)Math.Min(UsualSize * scale, LargestSize));
            bool founding = _population.Count < size && spent < 0.5;
            double share = (founding ? FounderStepsPerSite : ChildStepsPerSite) * Math.Min(scale, 4) / budgetPerSite;
            bool last = size == workers.Length || spent + (1.5 * share) > 1;
            var cooling = new Cooling(spent, last ? 1 : spent + share, founding ? Hot : Warm, Cold);
            var plans = new Solution[workers.Length];
            WorkerThreads.Run(workers.Length, at =>
                plans[at] = Raise(workers[at], founding ? Founder(start, at) : Child(workers[at].Dice, start), cooling));
            foreach (var plan in plans)
            {
                _population.Add(plan, size, FirstLeastDifference * (1 - spent));
                best = plan.IsBetterThan(best) ? plan : best;
            }
        }

        return best;
    }

    private int[][] Founder(Solution start, int worker) =>
        _population.Count + worker == 0 ? [.. start.Routes] : [.. start.Routes.Select(_ => Array.Empty<int>())];

    private int[][] Child(Dice dice, Solution start)
    {
        if (_population.Count < 2)
        {
            return [.. (_population.Count == 0 ? start : _population[0]).Routes];
        }

        int host = Math.Min(dice.Below(_population.Count), dice.Below(_population.Count));
        int donor = (host + 1 + dice.Below(_population.Count - 1)) % _population.Count;
        return RouteExchange.Cross(problem, _population[host], _population[donor], dice);
    }

    private Solution Raise(Worker worker, int[][] routes, Cooling cooling)
    {
        worker.Complete(routes);
        worker.Anneal(routes, new RegionPicker(problem, routes, worker.Dice).Whole(), cooling, cooling.ToSpent);
        return problem.Evaluate(routes)!;
    }
}
