using Dispatch.Routing;
using Dispatch.Routing.Problems;

namespace Dispatch.Planning.Links;

internal static class Solutions
{
    public static Solution SolutionOf(this RoutingProblem problem, FleetPlan routes) =>
        problem.Evaluate(routes) ?? throw new InvalidOperationException("A plan in play breaks a hard limit of its day.");

    /// <summary>Whether the two may share a lottery: the plan serves the same sites, with as many waivers, and is as fair.</summary>
    public static bool IsPeerOf(this Solution plan, Solution other) =>
        plan.Waivers == other.Waivers && plan.UnfairSeconds <= other.UnfairSeconds && plan.Unserved.SequenceEqual(other.Unserved);
}
