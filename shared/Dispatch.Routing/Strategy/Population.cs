using System.Runtime.CompilerServices;
using Dispatch.Routing.Problems;

namespace Dispatch.Routing.Strategy;

/// <summary>Good plans that differ from each other, the best first.</summary>
internal sealed class Population(RoutingProblem problem)
{
    private readonly List<(Solution Plan, int[] Next, double Heat)> _members = [];

    public int Count => _members.Count;

    public Solution this[int rank] => _members[rank].Plan;

    /// <summary>What the temperatures that made the plan were multiplied by.</summary>
    public double HeatOf(int rank) => _members[rank].Heat;

    /// <summary>
    /// Adds a plan, and cuts the population to <paramref name="size"/>. A plan that shares all but <paramref name="leastDifference"/>
    /// of its links with a better one goes before the worst does.
    /// </summary>
    public void Add(Solution plan, double heat, int size, double leastDifference)
    {
        int[] next = new int[problem.Travel.Places];
        foreach (int[] route in plan.Routes)
        {
            for (int stop = 1; stop < route.Length; stop++)
            {
                next[route[stop - 1]] = route[stop];
            }
        }

        int rank = _members.FindLastIndex(member => !plan.IsBetterThan(member.Plan)) + 1;
        _members.Insert(rank, (plan, next, heat));
        while (_members.Count > size)
        {
            _members.RemoveAt(RankToDrop(leastDifference));
        }
    }

    private int RankToDrop(double leastDifference)
    {
        int dropped = _members.Count - 1;
        double fewestLinks = Math.Max(1, leastDifference * problem.Sites.Length);
        for (int worse = _members.Count - 1; worse > 0; worse--)
        {
            for (int better = 0; better < worse; better++)
            {
                int links = Difference(_members[better].Next, _members[worse].Next);
                if (links < fewestLinks)
                {
                    dropped = worse;
                    fewestLinks = links;
                }
            }
        }

        return dropped;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Difference(int[] a, int[] b)
    {
        int links = 0;
        for (int place = 0; place < a.Length; place++)
        {
            links += a[place] != b[place] && b[a[place]] != place ? 1 : 0;
        }

        return links;
    }
}
