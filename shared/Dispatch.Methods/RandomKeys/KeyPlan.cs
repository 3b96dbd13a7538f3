using Dispatch.Methods.Days;

namespace Dispatch.Methods.RandomKeys;

/// <summary>A key for each site and day, and what they decode to. The lesser of two is the fitter.</summary>
internal sealed record KeyPlan(double[] Keys, IReadOnlyList<List<TimedRoute>> RoutesByDay, Shortfall Shortfall, long ViolationSeconds)
{
    public (Shortfall, long) Fitness => (Shortfall, ViolationSeconds);

    public bool IsFaultless => Shortfall.IsNone && ViolationSeconds == 0;
}
