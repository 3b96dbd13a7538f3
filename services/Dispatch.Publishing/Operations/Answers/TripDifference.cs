using Dispatch.Api.Operations;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;

namespace Dispatch.Publishing.Operations.Answers;

/// <summary>What a crew must be told of a change to its trip.</summary>
internal static class TripDifference
{
    public static TripChanges Between(Trip earlier, Trip now)
    {
        string[] earlierSites = [.. earlier.Stops.Select(stop => stop.Site)];
        string[] sites = [.. now.Stops.Select(stop => stop.Site)];

        // A change also puts what has happened in the place of what was planned. That is no news to the crew.
        var kept = now.Stops.Where(stop => !stop.Reported && earlierSites.Contains(stop.Site)).ToList();
        var ahead = kept.Intersect(now.Stops.Skip(now.FixedLegs)).ToList();
        string[] keptSites = [.. kept.Select(stop => stop.Site)];
        TripStop Before(TripStop stop) => earlier.Stops[Array.IndexOf(earlierSites, stop.Site)];
        bool IsRetimed(TripStop stop) => MinuteOf(stop.Start) != MinuteOf(Before(stop).Start);
        bool HasOtherAmounts(TripStop stop) => stop.Deliver() != Before(stop).Deliver() || stop.Collect() != Before(stop).Collect();
        bool IsRerouted(TripStop stop) =>
            stop.Path != Before(stop).Path && SiteBefore(sites, stop.Site) == SiteBefore(earlierSites, stop.Site);
        string[] otherBreaks = [.. kept.Where(stop => stop.BreakMinutes != Before(stop).BreakMinutes).Select(stop => stop.Site)];
        bool isToLeave = !now.HasLeft() && !now.IsCalledOff();
        return new(
            Added: [.. sites.Except(earlierSites)],
            Removed: [.. earlierSites.Except(sites)],
            Retimed: [.. ahead.Where(IsRetimed).Select(stop => stop.Site)],
            OtherAmounts: [.. kept.Where(HasOtherAmounts).Select(stop => stop.Site)],
            Rerouted: [.. ahead.Where(IsRerouted).Select(stop => stop.Site)],
            Reordered: !keptSites.SequenceEqual(earlierSites.Intersect(keptSites)),
            OtherWayHome: !now.Abandoned && now.ReturnPath != earlier.ReturnPath && sites.LastOrDefault() == earlierSites.LastOrDefault(),
            EarlierDepart: isToLeave && MinuteOf(now.Depart) != MinuteOf(earlier.Depart) ? earlier.Depart : null,
            EarlierLoad: isToLeave && now.Load != earlier.Load ? earlier.Load : null)
        {
            OtherBreaks = otherBreaks.Length > 0 ? otherBreaks : null,
        };
    }

    private static int MinuteOf(ClockTime time) => time.Seconds / 60;

    private static string? SiteBefore(string[] sites, string site) => sites.TakeWhile(other => other != site).LastOrDefault();
}
