using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;

namespace Dispatch.Planning.Rounds;

/// <summary>Where a proposed plan stands in the ranking, worked out from its routes and not from its worker's word.</summary>
internal sealed class PlanRank
{
    private readonly PlanWalk _walk;
    private readonly int[] _unservedPriorities;

    public PlanRank(PlanningDay day, RoundPlan plan)
    {
        Plan = plan;
        _walk = PlanWalk.Of(day, new RoundPlanTimer(day).Of(plan));
        _unservedPriorities =
            [.. day.Demands.Where(demand => !_walk.Served.Contains(demand.Site)).Select(demand => demand.Priority).OrderDescending()];
    }

    public RoundPlan Plan { get; }

    public long Metres => _walk.Metres;

    public double? Cost => _walk.Cost;

    public int Waivers => _walk.Waivers.Count;

    public long MissSeconds => _walk.Waivers.Sum(waiver => (long)Math.Round(60 * waiver.MissMinutes));

    private (int, long, int, long, long) Rest => (Waivers, MissSeconds, _walk.UnfairSeconds, _walk.CostedMetres, _walk.Metres);

    public bool Outranks(PlanRank other)
    {
        int service = _unservedPriorities.AsSpan().SequenceCompareTo(other._unservedPriorities);
        return (service != 0 ? service : Rest.CompareTo(other.Rest)) < 0;
    }

    /// <summary>Whether the two may share a lottery.</summary>
    public bool IsPeerOf(PlanRank other) => _walk.IsPeerOf(other._walk);
}
