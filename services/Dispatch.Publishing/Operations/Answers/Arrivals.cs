using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Answers;

/// <summary>What a branch may know of its visits, by the version that drivers have.</summary>
internal static class Arrivals
{
    private const int WindowSeconds = 2 * 60 * 60;

    public static Arrival Of(LocalDate date, string site, DayState? state)
    {
        var arrival = new Arrival(date, site, ArrivalStatus.NotPublished)
        {
            DayCancelled = state?.ShownStatus() == DayStatus.Cancelled ? true : null,
        };
        if (PublishedDay.Of(state) is not { } day)
        {
            return arrival;
        }

        arrival = arrival with { Status = ArrivalStatus.NotVisited, Visits = VisitsOf(day, site) };
        var last = day.Plan.Routes.SelectMany(route => route.Stops).Where(stop => stop.Site == site).MaxBy(stop => stop.Start.Seconds);
        if (last is null)
        {
            return arrival;
        }

        var window = Visit(last.Start, VisitOutcome.Expected);
        return arrival with { Status = ArrivalStatus.Expected, From = window.From, To = window.To };
    }

    private static List<SiteVisitView> VisitsOf(PublishedDay day, string site)
    {
        var visits = Visits.Of(day).Where(visit => visit.Site == site)
            .Select(visit => (visit.Stop.Start, View: ViewOf(day, visit)))
            .ToList();

        // A stop that has left a trip was only moved, as long as a later one is for the same demand.
        var covered = day.Log.Trips.SelectMany(log => CalledFor(log, site)).Select(each => Latest(day, each)).ToHashSet();
        var removed = day.Log.Trips.SelectMany(log => log.Removed).Where(gone => gone.Stop.Site == site);
        foreach (var stop in removed.OrderByDescending(gone => gone.Version).Select(gone => gone.Stop))
        {
            var demands = stop.Consignments.Select(each => Latest(day, each)).ToList();
            if (!covered.Overlaps(demands))
            {
                visits.Add((stop.Start, Visit(stop.Start, VisitOutcome.Cancelled)));
            }

            covered.UnionWith(demands);
        }

        return [.. visits.OrderBy(visit => visit.Start.Seconds).Select(visit => visit.View)];
    }

    /// <summary>What the trip's stop at the site is for, or was for until it was emptied with the van on its way.</summary>
    private static IEnumerable<Consignment> CalledFor(TripLog log, string site) => log.Outcomes()
        .Where(outcome => outcome.Stop.Site == site)
        .SelectMany(outcome => log.BeforeItWasEmptied(outcome.Stop)?.Consignments ?? []);

    private static SiteVisitView ViewOf(PublishedDay day, Visit visit)
    {
        var (stop, report) = (visit.Stop, visit.Report);
        if (report?.Failed is not null && visit.IsConfirmed)
        {
            return Visit(stop.Start, VisitOutcome.Served) with { Delivered = visit.Given, Collected = visit.Taken };
        }

        bool isWanted = stop.Consignments.Any(each => !day.Log.Cancelled.Contains(Latest(day, each)));
        bool cashChangedHands = report is { Delivered: > 0 } or { Collected: > 0 };
        if (!isWanted && !cashChangedHands)
        {
            return Visit(stop.Start, VisitOutcome.Cancelled);
        }

        return report switch
        {
            null => Visit(stop.Start, VisitOutcome.Expected),
            { Failed: null } =>
                Visit(stop.Start, VisitOutcome.Served) with { Delivered = report.Delivered, Collected = report.Collected },
            _ => Visit(stop.Start, VisitOutcome.Failed),
        };
    }

    /// <summary>The window is a fixed block of the clock. One centred on the visit would give the visit's time away.</summary>
    private static SiteVisitView Visit(ClockTime start, VisitOutcome outcome)
    {
        int from = start.Seconds / WindowSeconds * WindowSeconds;
        return new(new ClockTime(from), new ClockTime(from + WindowSeconds), outcome);
    }

    /// <summary>The consignment itself, or the last correction of it.</summary>
    private static Consignment Latest(PublishedDay day, Consignment consignment) =>
        day.Log.EmergencyPosts.Aggregate(consignment, (latest, post) => post.Replaces == latest ? post.Consignment : latest);
}
