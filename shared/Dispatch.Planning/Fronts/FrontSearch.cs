using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Pareto;
using Dispatch.Routing;

namespace Dispatch.Planning;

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
        var (table, attack) = (new GameTable(day), LinkChance.ByLink(order.Game.Attack));
        var (risk, search) = (table.RiskAgainst(attack), new PricedSearch(problem, shortest, seed));
        List<(Solution Plan, double[] At)> found = [PointOf(shortest)];
        var (shortestRisk, held) = (found[0].At[1], shortest);
        while (shortestRisk > 0 && allowance.IsLeft)
        {
            double share = LeastPrice * Math.Pow(MostPrice / LeastPrice, 1 - Math.Abs((2 * allowance.Used) - 1));
            search.Prices.Clear();
            foreach (var (link, chance) in attack)
            {
                search.Prices.Add(link, share * Math.Max(1, shortest.Metres) / shortestRisk * chance * day.Saw.Success(link));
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

                found.Clear();
            }

            held = plan;
            var point = PointOf(plan);
            if (!found.Exists(kept => Dominance.Covers(kept.At, point.At)))
            {
                found.RemoveAll(kept => Dominance.Covers(point.At, kept.At));
                found.Add(point);
            }
        }

        var best = found.Select(point => point.Plan).Aggregate(shortest, (holder, next) => next.IsBetterThan(holder) ? next : holder);
        found.Sort((one, other) => one.At[0].CompareTo(other.At[0]));
        var spread = Enumerable.Range(0, MostPoints).Select(at => at * (found.Count - 1) / (MostPoints - 1)).Distinct();
        return (best, order.Game with { Plans = [.. spread.Select(at => found[at].Plan.Routes.ToRoundPlan())] });

        (Solution Plan, double[] At) PointOf(Solution plan) => (plan, [plan.Metres, risk(table.ColumnOf(plan.Routes))]);
    }
}
