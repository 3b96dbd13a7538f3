namespace Dispatch.Routing;

/// <summary>
/// Anneals several plans briefly, then crosses them and anneals each child from a milder heat. One long annealing settles early on
/// the shape of its routes; this tries many shapes and joins their best parts. Each thread makes one plan a generation.
/// </summary>
internal sealed class Breeding(RoutingProblem problem, Worker[] workers)
{
    private readonly Population _population = new(problem);

    public Solution Run(Solution start)
    {
        var best = start;
        while (workers[0].Spent is < 1 and var spent)
        {
            // Both the population and each annealing grow with the root of the budget.
            double steps = workers[0].ExpectedSteps, stepsPerSite = steps * workers.Length / problem.Sites.Length;
            double scale = Math.Sqrt(stepsPerSite / 5000);
            int size = (int)Math.Clamp(Tune.Get("POP", 6) * scale, workers.Length, Math.Max(40, workers.Length));
            bool founding = _population.Count < size && spent < 0.5;
            double share = (founding ? Tune.Get("S0", 200) : Tune.Get("S1", 60)) * Math.Min(scale, 4) * problem.Sites.Length / steps;
            var cooling = new Cooling(spent, size == workers.Length || spent + (1.5 * share) > 1 ? 1 : spent + share, founding ? Tune.Get("HOT", 1) : Tune.Get("WARM", 0.5), Tune.Get("COLD", 0.15));
            var plans = new Solution[workers.Length];
            Crew.Run(workers.Length, at => plans[at] = Raise(workers[at], founding ? Founder(start, at) : Child(workers[at].Dice, start), cooling));
            foreach (var plan in plans)
            {
                _population.Add(plan, size, Tune.Get("DIV", 0.3) * (1 - spent));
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
        if (RegionPicker.IsOneRegion(problem))
        {
            worker.Anneal(routes, new RegionPicker(problem, routes, worker.Dice).Whole(), cooling, cooling.ToSpent);
        }
        else
        {
            RegionalAnnealing.Run(problem, routes, [worker], cooling);
        }

        return problem.Evaluate(routes)!;
    }
}
