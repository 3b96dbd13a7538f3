using Dispatch.Routing;

namespace Dispatch.Planning.Game;

/// <summary>A plan as the game sees it: its length, and what a robber would take on each of its legs.</summary>
internal sealed class PlanColumn
{
    internal PlanColumn(FleetPlan routes, long[] routeMetres, int[] rows, double[] takes, ulong key)
    {
        Routes = routes;
        RouteMetres = routeMetres;
        Metres = routeMetres.Sum();
        Rows = rows;
        Takes = takes;
        Key = key;
        foreach (double take in takes)
        {
            LossIfKnown = Math.Max(LossIfKnown, take);
            SquaredTakes += take * take;
        }
    }

    public FleetPlan Routes { get; }

    public long Metres { get; }

    public double LossIfKnown { get; }

    /// <summary>The same for plans that drive the same links at the same cost, whichever vehicle drives them.</summary>
    public ulong Key { get; }

    internal long[] RouteMetres { get; }

    /// <summary>The <see cref="GameTable"/>'s row of each leg, route after route.</summary>
    internal int[] Rows { get; }

    /// <summary>Success times cash on each leg.</summary>
    internal double[] Takes { get; }

    internal double SquaredTakes { get; }
}
