using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Strategy;

/// <summary>
/// Anneals several plans briefly, then crosses them and anneals each child from a lower temperature. One long annealing settles early on
/// the shape of its routes; this tries many shapes and joins their best parts. Each thread makes one plan a generation.
/// </summary>
internal sealed class GeneticSearch(RoutingProblem problem, SearchThread[] threads)
{
    // At this budget, the population and its annealings have the sizes below.
    private const double UsualStepsPerSite = 5_000;
    private const int UsualSize = 6;
    private const int InitialStepsPerSite = 150;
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
        for (double spent = threads[0].Spent; spent < 1; spent = threads[0].Spent)
        {
            // Both the population and each annealing grow with the root of the budget.
            double budgetPerSite = threads[0].ExpectedSteps / problem.Sites.Length;
            double scale = Math.Sqrt(budgetPerSite * threads.Length / UsualStepsPerSite);
            int size = Math.Max(threads.Length, (int)Math.Min(UsualSize * scale, LargestSize));
            bool isInitial = _population.Count < size && spent < 0.5;
            int usualStepsPerSite = isInitial ? InitialStepsPerSite : ChildStepsPerSite;
            double share = usualStepsPerSite * Math.Min(scale, 4) / budgetPerSite;
            bool isLast = size == threads.Length || spent + (1.5 * share) > 1;
            double untilSpent = isLast ? 1 : spent + share;
            var cooling = new Cooling(spent, untilSpent, isInitial ? Hot : Warm, Cold);
            var plans = new Solution[threads.Length];
            DedicatedThreads.Run(threads.Length, at =>
            {
                var routes = isInitial ? InitialPlan(start, at) : Child(threads[at].Random, start);
                plans[at] = CompleteAndAnneal(threads[at], routes, cooling);
            });
            foreach (var plan in plans)
            {
                _population.Add(plan, size, FirstLeastDifference * (1 - spent));
                best = plan.IsBetterThan(best) ? plan : best;
            }
        }

        return best;
    }

    // Only the very first goes on from the start; the others are built from nothing.
    private EditablePlan InitialPlan(Solution start, int thread)
    {
        bool isFirst = _population.Count == 0 && thread == 0;
        var routes = isFirst ? start.Routes : FleetPlan.Idle(start.Routes.Count);
        return routes.EditableCopy();
    }

    private EditablePlan Child(SplitMix64 random, Solution start)
    {
        if (_population.Count < 2)
        {
            var parent = _population.Count == 0 ? start : _population[0];
            return parent.Routes.EditableCopy();
        }

        int host = Math.Min(random.Below(_population.Count), random.Below(_population.Count));
        int donor = (host + 1 + random.Below(_population.Count - 1)) % _population.Count;
        return RouteExchange.Cross(problem, _population[host], _population[donor], random);
    }

    private Solution CompleteAndAnneal(SearchThread thread, EditablePlan routes, Cooling cooling)
    {
        thread.Complete(routes);
        var region = new RegionPicker(problem, routes, thread.Random).Whole();
        thread.Anneal(routes, region, cooling, cooling.ToSpent);
        return problem.Evaluate(routes)!;
    }
}
