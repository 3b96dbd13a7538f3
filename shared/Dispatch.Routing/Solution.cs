using Dispatch.Routing.Problems;

namespace Dispatch.Routing;

/// <summary>Routes that keep every hard limit. Only <see cref="RoutingProblem.Evaluate"/> makes one, so its figures are exact.</summary>
internal sealed class Solution
{
    private readonly int[] _unservedPriorities;

    internal Solution(FleetPlan routes, int[] unserved, int[] unservedPriorities, RouteScore score)
    {
        Routes = routes;
        Unserved = unserved;
        _unservedPriorities = unservedPriorities;
        Score = score;
    }

    public FleetPlan Routes { get; }

    /// <summary>The places with a demand and no visit, the highest priority first.</summary>
    public IReadOnlyList<int> Unserved { get; }

    public int Waivers => Score.Waivers;

    public long MissSeconds => Score.MissSeconds;

    /// <summary>By how much the duties' lengths differ beyond the rule for fair days.</summary>
    public int UnfairSeconds => Score.UnfairSeconds;

    /// <summary>Driven or, on a day with costs, costed.</summary>
    public long Metres => Score.Metres;

    internal RouteScore Score { get; }

    /// <summary>By the sites left unserved, then waivers, then their miss, then fairness, then metres.</summary>
    public bool IsBetterThan(Solution other) => Compare(other) < 0;

    // With the highest priority first, the order of a dictionary lets one high priority outweigh any number of lower ones.
    internal int CompareService(Solution other) => _unservedPriorities.AsSpan().SequenceCompareTo(other._unservedPriorities);

    internal int Compare(Solution other)
    {
        int byService = CompareService(other);
        return byService != 0 ? byService : Score.Compare(other.Score);
    }
}
