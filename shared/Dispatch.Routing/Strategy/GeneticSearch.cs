using Dispatch.Routing.Problems;
using Dispatch.Routing.Regions;

namespace Dispatch.Routing.Strategy;

/// <summary>
/// Anneals several plans, then crosses them and anneals each child from a lower temperature. One long annealing settles early on the
/// shape of its routes; this tries many shapes and joins their best parts. A child differs from its parent in one region, and only that
/// is annealed, so the rest stays as good as it was. Each thread makes one plan a generation.
/// </summary>
internal sealed class GeneticSearch(RoutingProblem problem, SearchThread[] threads)
{
    // At this budget, the population and its annealings have the sizes below.
    private const double UsualStepsPerSite = 5_000;
    private const int UsualSize = 6;
    private const int InitialStepsPerSite = 220;
    private const int ChildStepsPerSite = 55;
    private const int LargestSize = 40;
    private const int MostSites = 450;

    // Which kind of van serves which district is settled while a plan is hot, and crossing seldom changes it.
    private const int InitialStepsPerSiteWithNeeds = 700;

    // The first steps are the slowest, and no long annealing should be planned by them.
    private const double SpentUntilBudgetIsKnown = 0.15;

    // The share of links by which members should differ. It falls to 0 as the budget runs out.
    private const double FirstLeastDifference = 0.3;

    // In mean legs.
    private const double Hot = 1.5;
    private const double Warm = 0.6;
    private const double Cold = 0.11;

    // Days differ in the temperatures that suit them, so each plan has its own multiple of those, and hands it on with a change.
    private const double MostHeat = 3.2;
    private const double HeatMutation = 1.5;

    private const float FewerRoutesChance = 0.1f;
    private const float AnyRoutesChance = 0.5f;

    // Of a usual region.
    private const double ChildRegionShare = 0.75;
    private const double WeightOfLastChild = 0.3;

    // A region holds only a few idle vans of each kind. Where their costs differ, it is picked again this often.
    private const int StepsPerSiteAndPick = 20;

    private static readonly double[] FirstHeatExponents = [0, -0.7, 0.7, -0.35, 0.35, -1, 1];

    private readonly Population _population = new(problem);

    private readonly int _initialStepsPerSite = problem.HasNeeds ? InitialStepsPerSiteWithNeeds : InitialStepsPerSite;

    // A child's region takes in every route that the crossing changed. While parents differ much, that is more than was asked for.
    private double _meanChildSites;

    /// <summary>A larger day, or one with fewer steps for each site, does better by one long annealing.</summary>
    public static bool Suits(RoutingProblem problem, double stepsPerThread) => RegionPicker.IsOneRegion(problem)
        || (problem.Sites.Length <= MostSites && stepsPerThread >= UsualStepsPerSite * problem.Sites.Length);

    public Solution Run(Solution start)
    {
        var best = start;
        for (double spent = threads[0].Spent; spent < 1; spent = threads[0].Spent)
        {
            // Both the population and each annealing grow with the root of the budget.
            double budgetSteps = threads[0].ExpectedSteps;
            double scale = Math.Sqrt(budgetSteps / problem.Sites.Length * threads.Length / UsualStepsPerSite);
            int size = Math.Max(threads.Length, (int)Math.Min(UsualSize * scale, LargestSize));
            bool isInitial = _population.Count < size && spent < 0.5;
            int regionSites = (int)(ChildRegionShare * RegionPicker.SitesFor(best.Routes));
            int sites = isInitial ? problem.Sites.Length : Math.Min(problem.Sites.Length, regionSites);
            double steps = isInitial ? _initialStepsPerSite * sites : ChildStepsPerSite * Math.Max(sites, _meanChildSites);
            double share = steps * Math.Min(scale, 4) / budgetSteps;
            bool isBudgetKnown = !threads[0].IsTimed || spent >= SpentUntilBudgetIsKnown;
            share = isBudgetKnown ? share : Math.Min(share, SpentUntilBudgetIsKnown);
            bool isLast = (isInitial && isBudgetKnown && size == threads.Length) || spent + (1.5 * share) > 1;
            var turn = new Cooling(spent, isLast ? 1 : spent + share, isInitial ? Hot : Warm, Cold);
            var plans = new (Solution Plan, double Heat)[threads.Length];
            DedicatedThreads.Run(
                threads.Length, at => plans[at] = isInitial ? InitialPlan(start, at, turn) : Child(threads[at], start, sites, turn));
            _meanChildSites += isInitial ? 0 : WeightOfLastChild * (threads[0].RegionSites - _meanChildSites);
            foreach (var (plan, heat) in plans)
            {
                _population.Add(plan, heat, size, FirstLeastDifference * (1 - spent));
                best = plan.IsBetterThan(best) ? plan : best;
            }
        }

        return best;
    }

    // Sites that find no place at first open new routes, which annealing seldom closes again.
    private static int SurplusRoutes(FleetPlan routes, Solution model, SplitMix64 random)
    {
        int wanted = model.Routes.DrivenVans.Count() - (random.Chance(FewerRoutesChance) ? 1 : 0);
        return random.Chance(AnyRoutesChance) ? 0 : routes.DrivenVans.Count() - wanted;
    }

    // Only the very first goes on from the start; the others are built from nothing.
    private (Solution, double) InitialPlan(Solution start, int at, Cooling turn)
    {
        var thread = threads[at];
        int number = _population.Count + at;
        var routes = (number == 0 ? start.Routes : FleetPlan.Idle(start.Routes.Count)).EditableCopy();
        double heat = Math.Pow(MostHeat, FirstHeatExponents[number % FirstHeatExponents.Length]);
        thread.Complete(routes);
        int surplus = _population.Count > 0 ? SurplusRoutes(routes, _population[0], thread.Random) : 0;
        Anneal(thread, routes, picker => picker.Whole(), turn.Times(heat), surplus);
        return (problem.Evaluate(routes)!, heat);
    }

    private (Solution, double) Child(SearchThread thread, Solution start, int sites, Cooling turn)
    {
        var random = thread.Random;
        int count = _population.Count;
        int host = Math.Min(random.Below(count), random.Below(count));
        var parent = count > 0 ? _population[host] : start;
        int centre = problem.Sites[random.Below(problem.Sites.Length)];
        var routes = count < 2
            ? parent.Routes.EditableCopy()
            : RouteExchange.Cross(problem, parent, _population[(host + 1 + random.Below(count - 1)) % count], centre, sites, random);
        double heat = (count > 0 ? _population.HeatOf(host) : 1) * Math.Pow(HeatMutation, (2 * random.Fraction()) - 1);
        heat = Math.Clamp(heat, 1 / MostHeat, MostHeat);
        var changed = routes.DrivenVans.Where(van => !ReferenceEquals(routes[van], parent.Routes[van]));
        thread.Complete(routes, picker => picker.Around(centre, sites, changed));
        Anneal(thread, routes, picker => picker.Around(centre, sites, changed), turn.Times(heat), SurplusRoutes(routes, parent, random));
        return (problem.Evaluate(routes)!, heat);
    }

    private void Anneal(SearchThread thread, EditablePlan routes, Func<RegionPicker, RegionChoice> pick, Cooling cooling, int surplusRoutes)
    {
        do
        {
            var region = pick(new(problem, routes, thread.Random));
            double share = problem.HasMixedCosts ? StepsPerSiteAndPick * region.Sites.Length / thread.ExpectedSteps : 1;
            double untilSpent = thread.Spent + share;
            thread.Anneal(routes, region, cooling, cooling.IsQuenching(untilSpent) ? cooling.ToSpent : untilSpent, surplusRoutes);
            surplusRoutes = 0;
        }
        while (thread.Spent < Math.Min(1, cooling.ToSpent));
    }
}
