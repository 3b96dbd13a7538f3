using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>Among like vans, gives the longest duty to the one that has worked least of late. No robber can tell the difference.</summary>
internal sealed class DutyRotation
{
    private readonly RoundPlanTimer _timer;
    private readonly Dictionary<int[], int> _secondsByRoute = [];

    // Of each kind, the least worked first.
    private readonly int[][] _kinds;

    private DutyRotation(PlanningDay day, IReadOnlyDictionary<string, int> workloads)
    {
        _timer = new(day);
        _kinds =
        [
            .. day.Network.Vehicles.Index()
                .OrderBy(van => workloads.GetValueOrDefault(van.Item.Id))
                .GroupBy(van => van.Item with { Id = "" }, van => van.Index)
                .Select(kind => kind.ToArray()),
        ];
    }

    public static Settlement Of(PlanningDay day, Settlement settlement)
    {
        if (day.History.Workloads is not { } workloads)
        {
            return settlement;
        }

        var rotation = new DutyRotation(day, workloads);
        return settlement with
        {
            Plans = [.. settlement.Plans.Select(rotation.Of)],
            Front = settlement.Front?.Select(rotation.Of).ToList(),
        };
    }

    private RoundPlan Of(RoundPlan plan)
    {
        int[] givers = new int[plan.Routes.Count];
        foreach (int[] kind in _kinds)
        {
            foreach (var (taker, giver) in kind.Zip(kind.OrderByDescending(van => SecondsOf(plan, van))))
            {
                givers[taker] = giver;
            }
        }

        return plan with
        {
            Routes = Array.ConvertAll(givers, giver => plan.Routes[giver]),
            Times = plan.Times is { } times ? Array.ConvertAll(givers, giver => times[giver]) : null,
        };
    }

    // Plans with no times of their own share most of their routes.
    private int SecondsOf(RoundPlan plan, int van)
    {
        if (plan.Times is not null || !_secondsByRoute.TryGetValue(plan.Routes[van], out int seconds))
        {
            seconds = _timer.TimesOf(plan, van)?.Seconds() ?? -1;
            _secondsByRoute[plan.Routes[van]] = seconds;
        }

        return seconds;
    }
}
