using Dispatch.Contracts;
using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;

namespace Dispatch.Planning.Repairs;

/// <summary>The steps of a re-plan, in order.</summary>
internal static class RepairPlanner
{
    /// <param name="outOfTime">From then on, each choice takes the first answer that works.</param>
    public static Repair Plan(PlanningDay day, RepairBrief brief, CancellationToken outOfTime)
    {
        var situation = brief.Situation;
        var repaired = new RepairedDay(day, situation) { Waivers = brief.Waivers, RefusesNewWaivers = !brief.MayWaive };
        var repairer = new DayRepairer(repaired, brief.GivenUp, brief.MayWaive, outOfTime) { MadeUpFor = brief.MadeUpFor };
        repairer.RepairDamagedTrips();
        if (!brief.MayWaive)
        {
            repairer.RepairTripsWithNewWaivers();
        }

        if (!situation.IsCancelled)
        {
            TwinVans.HandOver(repaired);
            repairer.PlaceTheRest();
        }

        var drawer = new ChangeDrawer(repaired.Streets, situation, brief.Waivers, new(brief.Seed));
        var (trips, paths) = repaired.Streets.Keep(drawer.Draw([.. repaired.Changed.Select(repaired.WithEarlierSelf)], []));
        return new(trips, [.. repaired.Unplaced]) { Paths = paths };
    }
}
