using Dispatch.Api.Operations;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Publishing.Custody.Answers;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Answers;

internal static class CrewDays
{
    public static CrewDay Of(Network network, PublishedDay day, string vehicle, Instant now)
    {
        var trips = day.Log.Trips.Where(log => log.Plan.Vehicle == vehicle).OrderBy(log => log.Plan.Number).ToList();

        // A trip that is called off keeps its stops as dropped ones only if the crew may have seen them.
        bool IsShown(TripLog log) => log.Plan.IsCalledOff() ? log.Dropped.Count > 0 : day.IsReleased(log, now);
        int unreleased = trips.Count(log => !log.Plan.IsCalledOff() && !IsShown(log));
        var custody = new CustodyDay(day);
        var rule = network.Vehicles.FirstOrDefault(van => van.Id == vehicle)?.Break;
        CrewTrip WithPause(TripLog log) => day.Log.NextAfter(log) is { Plan: var next }
            ? TripOf(network, custody, log) with
            {
                Reloads = true,
                BreakMinutes = Pause.BreakMinutesBetween(rule, day.Clock, log.Plan.Return, next.Depart),
            }
            : TripOf(network, custody, log);
        return new(day.Date, vehicle, [.. trips.Where(IsShown).Select(WithPause)], unreleased);
    }

    private static CrewTrip TripOf(Network network, CustodyDay custody, TripLog log)
    {
        CrewStop StopOf(TripStop stop)
        {
            var site = network.SiteOf(stop.Site)!;
            var report = ViewOf(log, ReportKind.Stop, stop.Site);
            bool isConfirmed = custody.VisitsOf(log).Any(visit => visit.Site == stop.Site && visit.Receipt is not null);
            return new(
                site.Id, stop.Start, site.Position.Lat, site.Position.Lon, stop.Deliver(), stop.Collect(), site.Name, report,
                stop.BreakMinutes)
            {
                Address = site.Address,
                Phone = site.Phone,
                Instructions = site.Instructions,
                Confirmed = isConfirmed ? true : null,
                WrongCode = !isConfirmed && custody.Log.WrongCodes.Any(wrong => wrong.Site == stop.Site) ? true : null,
            };
        }

        var trip = log.Plan;
        decimal vaultLoad = new VaultToCrew(custody, log).VaultLoad;
        return new(
            trip.Number,
            log.Version,
            trip.Depart,
            trip.Load,
            [.. trip.Stops.Select(StopOf)],
            [.. log.Dropped.Select(StopOf)],
            trip.Return,
            log.IsAcknowledged(),
            trip.IsCalledOff(),
            OutOfService: trip.Abandoned,
            Departed: ViewOf(log, ReportKind.Departure),
            Returned: ViewOf(log, ReportKind.Return),
            log.KnownToCrew is { } earlier ? TripDifference.Between(earlier, trip) : null)
        {
            Bags = TripCustodies.BagsOf(custody, log),
            VaultLoad = vaultLoad == trip.Load ? null : vaultLoad,
        };
    }

    private static StandingReport? ViewOf(TripLog log, ReportKind kind, string? site = null)
    {
        if (log.Said(kind, site) is not { } report)
        {
            return null;
        }

        var history = StatementViews.Of(log, other => other.Kind == kind && other.Site == site);
        return new(
            report.Revision, report.Time, report.Loaded, report.Delivered, report.Collected, report.Returned, report.Seals,
            report.ReceivedBy, report.Failed)
        {
            CollectedSeals = report.CollectedSeals,
            History = history is [{ Means: null }] ? null : history,
        };
    }
}
