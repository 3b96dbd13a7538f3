using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>The unguarded streets that most cash is expected to pass. Other times cannot lower that.</summary>
internal static class ChokePoints
{
    private const int Named = 5;
    private const double MetresBetween = 500;

    public static List<ChokePoint> Of(PlanningDay day, DayPlan plan, NamedStreets streets, double[] probabilities)
    {
        var spots = streets.Spots;
        double[] cash = spots.DailyCash(probabilities);
        List<int> chosen = [];
        foreach (int spot in Enumerable.Range(0, spots.Count).Where(spot => cash[spot] > 0).OrderByDescending(spot => cash[spot]))
        {
            if (chosen.Count < Named && spots.SuccessAt(spot) > 0 && !chosen.Exists(other => IsSamePlace(spot, other)))
            {
                chosen.Add(spot);
            }
        }

        var served = plan.Routes.SelectMany(route => route.Stops).Select(stop => day.DemandOf(stop.Site)!);
        double dayCash = (double)served.Sum(demand => demand.Deliver + demand.Collect);
        return chosen.ConvertAll(spot => new ChokePoint(RichestWatch(spot), cash[spot], cash[spot] / dayCash));

        bool IsSamePlace(int one, int other) => (streets.NameAt(one) is { } name && name == streets.NameAt(other))
            || spots.PieceAt(one).Middle.MetresTo(spots.PieceAt(other).Middle) < MetresBetween;

        NamedTarget RichestWatch(int spot)
        {
            double[] byWatch = spots.CashByWatch(spot, probabilities);
            double most = byWatch.Max();
            int watch = spots.AllWatches.First + Array.IndexOf(byWatch, most);
            return streets.Name(spots.Describe(new(spot, watch, most * spots.SuccessAt(spot))));
        }
    }
}
