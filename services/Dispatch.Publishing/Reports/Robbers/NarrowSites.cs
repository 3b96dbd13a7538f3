using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>
/// The sites where an hour more would lower the take at the door most. It is an estimate, and no search: the same cash is taken to
/// spread over the further watches that the hour gives.
/// </summary>
internal static class NarrowSites
{
    private const int Named = 5;
    private const int HourSeconds = 3600;

    public static List<NarrowSite> Of(PlanningDay day, KerbSpots kerbs, double[] probabilities)
    {
        var watches = new KerbWatches(day);
        var sites = kerbs.Richest(probabilities, kerbs.Count).Select(door => WithAnHourMore(day, watches, door)).OfType<NarrowSite>();
        return [.. sites.OrderByDescending(site => site.Take - site.EstimatedTake).Take(Named)];
    }

    private static NarrowSite? WithAnHourMore(PlanningDay day, KerbWatches watches, SpotTake door)
    {
        int place = door.Spot;
        var windows = day.WindowsAt(place).WithUnavoidableMissFree();
        Interval[] open = [.. windows.Open];
        var extraHours = open.SelectMany(
            period => new Interval[] { new(period.Last, period.Last + HourSeconds), new(period.First - HourSeconds, period.First) });
        var best = extraHours.Where(hour => hour.First >= 0).Select(hour => (Hour: hour, Watches: WatchesWith(hour)))
            .DefaultIfEmpty().MaxBy(option => option.Watches);
        int now = watches.Fewest(place, windows.Best) ?? 0;
        if (now == 0 || best.Watches <= now)
        {
            return null;
        }

        int usableMinutes = windows.Best.ToArray().Sum(window => window.Last - window.First) / 60;
        return new(day.Network.IdAt(place), usableMinutes, door.Take, door.Take * now / best.Watches, day.Clock.Reading(best.Hour.First));

        int WatchesWith(Interval hour)
        {
            var longer = new VisitWindows(
                [.. open, hour.Within(day.VaultHours)], [.. day.RememberedAt(place).Select(visit => visit.Seconds)],
                60 * day.Network.Rules.VisitGapMinutes, day.Clock);
            return watches.Fewest(place, longer.WithUnavoidableMissFree().Best) ?? 0;
        }
    }
}
