using Dispatch.Domain.Days;
using Dispatch.Domain.Risk;
using Dispatch.Planning.Rounds;

namespace Dispatch.Planning.Floors;

internal static class AmbushFloors
{
    /// <summary>For every lottery of this plan's peers; null if no robber waits for a watch.</summary>
    public static RobberFloors? Of(PlanningDay day, PlanRank plan)
    {
        if (day.Network.Rules.WatchMinutes == 0)
        {
            return null;
        }

        int[] served = [.. plan.Plan.ServedPlaces()];
        double? street = day.Network.Streets is { } streets ? StreetFloor.Of(day, streets, served) : null;
        return new(KerbFloor.Of(day, served, plan.Waivers > 0), street);
    }
}
