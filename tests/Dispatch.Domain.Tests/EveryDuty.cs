using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;

namespace Dispatch.Domain.Tests;

/// <summary>A duty's timetables for every departure on a five-minute grid and every choice of breaks.</summary>
internal static class EveryDuty
{
    public static IEnumerable<List<Route>> Of(PlanningDay day, Vehicle van, int[] places)
    {
        int[] ends = [.. places, 0];
        return Departures(day.VaultHours.First).SelectMany(departs => From(0, departs, [], [], departs));

        IEnumerable<int> Departures(int from) =>
            Enumerable.Range(0, 40).Select(step => from + (300 * step)).TakeWhile(time => time <= day.VaultHours.Last);

        IEnumerable<List<Route>> From(int leg, int leaves, int[] starts, int[] pauses, int departs)
        {
            int there = ends[leg];
            int arrives = day.Travel.Arrive(day.Travel.LegOf(new(leg == 0 ? 0 : ends[leg - 1], there)), leaves);
            if (leg == places.Length)
            {
                var times = new RouteTimes(departs, [.. starts, arrives], null) { Pauses = [.. pauses, 0] };
                return arrives > day.VaultHours.Last ? [] : [times.RoutesOf(day, van, places)];
            }

            if (there == 0)
            {
                return Departures(arrives)
                    .SelectMany(next => From(leg + 1, next, [.. starts, arrives], [.. pauses, next - arrives], departs));
            }

            int[] breaks = van.Break is { } rule && day.Network.Sites[there - 1].Shelter ? [0, 60 * rule.Minutes] : [0];
            return
                from window in day.WindowsAt(there).Open.ToArray().Where(window => window.Last >= arrives)
                let start = Math.Max(arrives, window.First)
                from pause in breaks
                from duty in From(leg + 1, start + day.ServiceSecondsAt(there) + pause, [.. starts, start], [.. pauses, pause], departs)
                select duty;
        }
    }
}
