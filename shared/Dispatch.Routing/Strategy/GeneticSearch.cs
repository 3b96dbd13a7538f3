namespace Dispatch.Routing;

/// <summary>
/// Anneals several plans briefly, then crosses them and anneals each child from a milder heat. One long annealing settles early on
/// the shape of its routes; this tries many shapes and joins their best parts. Each thread makes one plan a generation.
/// </summary>
internal sealed class GeneticSearch(RoutingProblem problem, SearchThread[] threads)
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
        while (threads[0].Spent is < 1 and var spent)
        {
            // Both the population and each annealing grow with the root of the budget.
            double budgetPerSite = threads[0].ExpectedSteps / problem.Sites.Length;
            double scale = Math.Sqrt(budgetPerSite * threads.Length / UsualStepsPerSite);
            int size = Math.Max(threads.Length, (int)Math.Min(UsualSize * scale, LargestSize));
            bool founding = _population.Count < size && spent < 0.5;
            double share = (founding ? FounderStepsPerSite : ChildStepsPerSite) * Math.Min(scale, 4) / budgetPerSite;
            bool last = size == threads.Length || spent + (1.5 * share) > 1;
            var cooling = new Cooling(spent, last ? 1 : spent + share, founding ? Hot : Warm, Cold);
            var plans = new Solution[threads.Length];
            DedicatedThreads.Run(threads.Length, at =>
                plans[at] = Raise(threads[at], founding ? Founder(start, at) : Child(threads[at].Random, start), cooling));
            foreach (var plan in plans)
            {
                _population.Add(plan, size, FirstLeastDifference * (1 - spent));
                best = plan.IsBetterThan(best) ? plan : best;
            }
        }

        return best;
    }

    private EditablePlan Founder(Solution start, int thread) =>
        _population.Count + thread == 0 ? start.Routes.EditableCopy() : FleetPlan.Idle(start.Routes.Count).EditableCopy();

    private EditablePlan Child(SplitMix64 random, Solution start)
    {
        if (_population.Count < 2)
        {
            return (_population.Count == 0 ? start : _population[0]).Routes.EditableCopy();
        }

        int host = Math.Min(random.Below(_population.Count), random.Below(_population.Count));
        int donor = (host + 1 + random.Below(_population.Count - 1)) % _population.Count;
        return RouteExchange.Cross(problem, _population[host], _population[donor], random);
    }

    private Solution Raise(SearchThread thread, EditablePlan routes, Cooling cooling)
    {
        thread.Complete(routes);
        thread.Anneal(routes, new RegionPicker(problem, routes, thread.Random).Whole(), cooling, cooling.ToSpent);
        return problem.Evaluate(routes)!;
    }
}
