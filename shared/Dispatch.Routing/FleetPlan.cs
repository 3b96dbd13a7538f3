using System.Collections;
using System.Runtime.CompilerServices;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;

namespace Dispatch.Routing;

/// <summary>
/// A plan as the search holds it: for each van in the fleet's order, the places that it visits, and no times. The vault
/// stands between two trips. Plans share their routes, so a route is replaced and never changed in place.
/// </summary>
[CollectionBuilder(typeof(FleetPlan), nameof(Create))]
internal class FleetPlan : IReadOnlyList<int[]>
{
    protected FleetPlan(int[][] routes) => Routes = routes;

    /// <summary>The number of vans, idle ones included.</summary>
    public int Count => Routes.Length;

    public IEnumerable<int> DrivenVans => Enumerable.Range(0, Count).Where(van => !IsIdle(van));

    public IEnumerable<int> ServedPlaces => Routes.SelectMany(route => route).Where(place => place != Network.VaultPlace);

    public int StopCount => Routes.Sum(route => route.Length - route.Count(Network.VaultPlace));

    protected int[][] Routes { get; }

    /// <summary>The van's route; empty if it stays at home.</summary>
    public int[] this[int van] => Routes[van];

    public static FleetPlan Create(ReadOnlySpan<int[]> routes) => new(routes.ToArray());

    public static FleetPlan Of(RoundPlan plan) => new([.. plan.Routes]);

    /// <summary>Every van stays at home.</summary>
    public static FleetPlan Idle(int vans) => new([.. Enumerable.Repeat<int[]>([], vans)]);

    /// <summary>What is left of a route once some of its sites have gone: no trip is empty.</summary>
    public static int[] WithoutEmptyTrips(IEnumerable<int> places)
    {
        List<int> kept = [];
        foreach (int place in places.Where(place => place != Network.VaultPlace || kept is [.., not Network.VaultPlace]))
        {
            kept.Add(place);
        }

        return kept is [.., Network.VaultPlace] ? [.. kept[..^1]] : [.. kept];
    }

    public IEnumerable<int> SitesOf(int van) => Routes[van].Where(place => place != Network.VaultPlace);

    public bool HasReload(int van) => Routes[van].Contains(Network.VaultPlace);

    public bool IsIdle(int van) => Routes[van].Length == 0;

    public EditablePlan EditableCopy() => new([.. Routes]);

    public RoundPlan ToRoundPlan(double probability = 0) => new(Routes.ToArray(), probability);

    public IEnumerator<int[]> GetEnumerator() => Routes.AsEnumerable().GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

/// <summary>A plan that a search is working on. Threads may share it while each assigns only its own vans.</summary>
internal sealed class EditablePlan(int[][] routes) : FleetPlan(routes)
{
    public void Assign(int van, int[] route) => Routes[van] = route;
}
