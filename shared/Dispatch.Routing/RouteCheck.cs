using Dispatch.Domain.Scheduling;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Timed;

namespace Dispatch.Routing;

/// <summary>Judges single routes, for callers that change one at a time. One thread uses it at a time.</summary>
/// <param name="stays">For <see cref="PricedScoreOf"/>.</param>
internal sealed class RouteCheck(RoutingProblem problem, StayPrices? stays = null)
{
    private readonly RouteJudge _judge = new(problem);
    private readonly RouteJudge _pricingJudge = new(problem) { Stays = stays };

    /// <summary>
    /// Null if the route breaks a hard limit, or has no timetable within its stops' best windows and the limit on waiting.
    /// </summary>
    public int? WaiversOf(int vehicle, ReadOnlySpan<int> places) => _judge.Judge(problem.Vans[vehicle], places, Waiving.None)?.Waivers;

    /// <summary>The same, with the prices of its links and stays among its metres.</summary>
    public RouteScore? PricedScoreOf(int vehicle, ReadOnlySpan<int> places) =>
        _pricingJudge.Judge(problem.Vans[vehicle], places, Waiving.None) is { } score
            ? score with { Metres = score.Metres + (long)(stays?.LinksCostOf(places) ?? 0) }
            : null;

    /// <summary>Of a route that keeps every hard limit.</summary>
    public RouteScore ScoreOf(int vehicle, ReadOnlySpan<int> places) => _judge.Judge(problem.Vans[vehicle], places, Waiving.Exact)!.Value;
}
