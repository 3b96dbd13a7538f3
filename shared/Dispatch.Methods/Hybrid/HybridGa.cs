using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Methods.Days;
using Dispatch.Methods.Tours;
using Dispatch.Pareto.Solving;
using Dispatch.Planning.Fronts;
using Dispatch.Planning.Game;
using Dispatch.Routing;

namespace Dispatch.Methods.Hybrid;

/// <summary>
/// Ghannadpour and Zandiyeh's method: evolve short plans, solve the game once over them, evolve the front of metres and risk against
/// that attack, and take the compromise. Of the security rules it knows only repeated links. It runs on one thread.
/// </summary>
internal static class HybridGa
{
    /// <summary>In each of its two runs, unless a budget's iterations say otherwise.</summary>
    public const int Generations = 1000;

    // A child prices the whole of the shortest plan's risk at between these shares of its length.
    private const double LeastPrice = 0.001;
    private const double MostPrice = 10;

    // The rest of a day's seconds is for timing the plans of the front.
    private const double SearchShare = 0.97;

    /// <summary>The days in order. Once cancelled, each day that is left gets the first plan that can be built.</summary>
    public static IReadOnlyList<DayPlan> Plan(
        Scenario scenario, PlanningBudget budget, Action<string> report, CancellationToken cancellation) =>
        DaysInOrder.Plan(scenario, (_, day) =>
        {
            var plan = Settle(day, budget, cancellation).Pick(day, 0);
            report($"{day.Date:uuuu-MM-dd}: shortest {plan.ShortestMetres / 1000.0:N1} km, plans on the front {plan.Front?.Count ?? 1}");
            return plan;
        });

    /// <summary>Under <see cref="Policy.Shortest"/> it plays no game. Under any other policy it chooses the compromise.</summary>
    /// <param name="budget">For both runs together.</param>
    private static Settlement Settle(PlanningDay day, PlanningBudget budget, CancellationToken cancellation)
    {
        var cutoff = Cutoff.After(SearchShare * budget.Seconds ?? double.PositiveInfinity, cancellation);
        var (limits, random, plays) = (HardLimits.Of(day), new Random(budget.Seed), day.Network.Policy != Policy.Shortest);
        var pool = Shorten(new(limits, day.ClosedLinks, []), budget, random, cutoff.Share(plays ? 0.5 : 1));
        if (!plays || pool[0].Unserved.Length == limits.Sites.Length)
        {
            return new(0, Policy.Shortest, pool[0].Metres, [pool[0].Routes.ToRoundPlan(1)]);
        }

        var table = new GameTable(day);
        var attack = AttackOn(pool, table);
        var costs = new Costs(limits, day.ClosedLinks, attack.Select(chance => (chance.Key, chance.Value * day.Saw.Success(chance.Key))));
        pool = pool.ConvertAll(plan =>
            new Chromosome(limits, Array.ConvertAll(plan.Tours, tour => costs.TourOf(tour.Stops)), plan.Unserved));
        double scale = pool[0].Risk > 0 ? pool[0].Metres / pool[0].Risk : 0;
        var evolution = new Evolution(costs, random);
        evolution.Run(
            pool,
            budget.Iterations ?? Generations,
            () => scale * LeastPrice * Math.Pow(MostPrice / LeastPrice, random.NextDouble()),
            cutoff);

        var chances = LinkChance.ListOf(attack);
        var (chosen, front) = CompromiseChoice.Of(table, evolution.Front.Select(plan => plan.Routes.ToRoundPlan()), chances);
        return new(0, Policy.Compromise, evolution.Front[0].Metres, [chosen]) { Attack = chances, Front = front };
    }

    /// <summary>Least distance alone, as in the paper's Table 3: each van's stops, and the sites that fit nowhere.</summary>
    public static (FleetPlan Routes, IReadOnlyList<int> Unserved) Shortest(
        HardLimits limits, PlanningBudget budget, CancellationToken cancellation)
    {
        var cutoff = Cutoff.After(budget.Seconds ?? double.PositiveInfinity, cancellation);
        var best = Shorten(new(limits, [], []), budget, new(budget.Seed), cutoff)[0];
        return (best.Routes, best.Unserved);
    }

    // The game with no limit on detours, over those plans of the last generation that stand as well as its best.
    private static IReadOnlyDictionary<Link, double> AttackOn(List<Chromosome> pool, GameTable table)
    {
        var columns = pool.Where(plan => plan.CompareStanding(pool[0]) == 0).Select(plan => table.ColumnOf(plan.Routes));
        return GameProgramme.Solve(table, [.. columns.DistinctBy(plan => plan.Key)], double.PositiveInfinity).Attack;
    }

    private static List<Chromosome> Shorten(Costs costs, PlanningBudget budget, Random random, Cutoff cutoff)
    {
        var evolution = new Evolution(costs, random);
        return evolution.Run(evolution.Found(cutoff), budget.Iterations ?? Generations, () => 0, cutoff);
    }
}
