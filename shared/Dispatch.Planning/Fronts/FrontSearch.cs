using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Pareto.Fronts;
using Dispatch.Planning.Game;
using Dispatch.Planning.Links;
using Dispatch.Planning.Rounds;
using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Fronts;

/// <summary>
/// Traces the front of metres and risk against a fixed attack: from the shortest plan it makes risk dearer step by step, and then
/// cheaper again. Every plan met on the way is a candidate, so the front is not only the points that some price makes best.
/// </summary>
internal sealed class FrontSearch(PlanningDay day, RoutingProblem problem, Solution shortest, int seed)
{
    // The whole of the shortest plan's risk is priced at these shares of its length.
    private const double LeastPrice = 0.01;
    private const double MostPrice = 10;

    private const double TemperatureInLinks = 0.05;
    private const int StepsPerPlan = 100;

    // Enough to choose from, and few enough to send and to read.
    private const int MostPoints = 60;

    public (Solution Shortest, Strategies Game) Run(SearchOrder order, Allowance allowance)
    {
        var table = new GameTable(day);
        var attack = LinkChance.ByLink(order.Game.Attack);
        var risk = table.RiskAgainst(attack);
        var search = new PricedSearch(problem, shortest, seed);
        List<Candidate> front = [CandidateOf(shortest)];
        double shortestRisk = front[0].Risk;
        var held = shortest;
        while (shortestRisk > 0 && allowance.IsLeft)
        {
            double metresPerRisk = PriceAt(allowance.Used) * Math.Max(1, shortest.Metres) / shortestRisk;
            search.Prices.Clear();
            foreach (var (link, chance) in attack)
            {
                search.Prices.Add(link, metresPerRisk * chance * day.Saw.Success(link));
            }

            search.Run(StepsPerPlan, TemperatureInLinks * search.MeanLinkMetres);
            allowance.Spend(StepsPerPlan);
            var plan = search.Current;

            // Waivers and their miss rank above metres and risk, so a plan that differs in them is either dropped or starts a new front.
            if (!plan.IsPeerOf(held) || plan.MissSeconds != held.MissSeconds)
            {
                if (!plan.IsBetterThan(held))
                {
                    search.Restart(held.Routes);
                    continue;
                }

                front.Clear();
            }

            held = plan;
            AddUnlessDominated(front, CandidateOf(plan));
        }

        var best = front.Select(point => point.Plan).Aggregate(shortest, (holder, next) => next.IsBetterThan(holder) ? next : holder);
        return (best, order.Game with { Plans = EvenSample(front) });

        Candidate CandidateOf(Solution plan) => new(plan, risk(table.ColumnOf(plan.Routes)));
    }

    // It rises geometrically over the first half of the allowance, and falls over the second.
    private static double PriceAt(double used)
    {
        double nearnessToMiddle = 1 - Math.Abs((2 * used) - 1);
        return LeastPrice * Math.Pow(MostPrice / LeastPrice, nearnessToMiddle);
    }

    private static void AddUnlessDominated(List<Candidate> front, Candidate candidate)
    {
        if (!front.Exists(kept => Dominance.Covers(kept.Objectives, candidate.Objectives)))
        {
            front.RemoveAll(kept => Dominance.Covers(candidate.Objectives, kept.Objectives));
            front.Add(candidate);
        }
    }

    private static List<RoundPlan> EvenSample(List<Candidate> front)
    {
        var shortestFirst = front.OrderBy(point => point.Plan.Metres).ToList();
        var ranks = Enumerable.Range(0, MostPoints).Select(at => at * (front.Count - 1) / (MostPoints - 1)).Distinct();
        return [.. ranks.Select(rank => shortestFirst[rank].Plan.Routes.ToRoundPlan())];
    }

    private sealed record Candidate(Solution Plan, double Risk)
    {
        public double[] Objectives { get; } = [Plan.Metres, Risk];
    }
}
