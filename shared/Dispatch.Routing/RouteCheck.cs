using Dispatch.Routing.Problems;

namespace Dispatch.Routing;

/// <summary>Judges single routes, for callers that change one at a time. One thread uses it at a time.</summary>
internal sealed class RouteCheck(RoutingProblem problem)
{
    private readonly RouteJudge _judge = new(problem);

    /// <summary>
    /// Null if the route breaks a hard limit, or has no timetable within its stops' best windows and the limit on waiting.
    /// </summary>
    public int? WaiversOf(int vehicle, ReadOnlySpan<int> places) => _judge.Judge(problem.Vans[vehicle], places, Waiving.None)?.Waivers;
}
