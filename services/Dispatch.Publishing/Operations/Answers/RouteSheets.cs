using Dispatch.Api.Operations;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Answers;

/// <summary>A trip as its driver is given it.</summary>
internal static class RouteSheets
{
    public static RouteSheet Of(Network network, PublishedDay day, TripLog log)
    {
        var trip = log.Plan;
        var stops = trip.Stops.Select(stop =>
        {
            var site = network.SiteOf(stop.Site)!;
            var state = StopProgresses.StateOf(log.Said(ReportKind.Stop, stop.Site));
            return new SheetStop(
                site.Id, stop.Start, site.Position.Lat, site.Position.Lon, stop.Deliver(), stop.Collect(), state, site.Name,
                stop.BreakMinutes);
        });
        return new(
            day.Date, trip.Vehicle, trip.Number, day.Log.Version, trip.Depart, trip.Load, [.. stops], trip.Return, log.IsAcknowledged(),
            [.. day.Log.Live().Where(other => other.Plan.Vehicle == trip.Vehicle).Select(other => other.Plan.Number).Order()], log.Crew,
            log.Said(ReportKind.Departure)?.Time, log.Said(ReportKind.Return)?.Time);
    }
}
