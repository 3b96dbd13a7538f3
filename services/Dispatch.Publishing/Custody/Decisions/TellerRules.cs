using Dispatch.Api.Custody;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>Loading a van and counting it back in. A request that names no trip means the one at the teller's window.</summary>
internal static class TellerRules
{
    /// <summary>A trip that was called off after its loading still has bags to give back.</summary>
    public static bool IsShown(PublishedDay day, TripLog trip, Instant now) =>
        day.State.CustodyLog().LoadingOf(trip.Plan.Key()) is not null
        || (trip.Plan.IsCalledOff() ? trip.Reports.Count > 0 : day.IsReleased(trip, now));

    public static Decision Load(PublishedDay published, string vehicle, LoadingBody body, Stamp stamp)
    {
        var day = new CustodyDay(published);
        var seals = day.Seals.Read(body.Seals);
        return ForTrips(published, vehicle, body.Trip, stamp.At, trips =>
        {
            var trip = TripToLoad(day, trips, seals);
            var earlier = day.Log.LoadingsOf(trip.Plan.Key());
            if (earlier is [.., var standing] && day.Seals.Read(standing.Seals).SequenceEqual(seals))
            {
                return Decision.Nothing;
            }

            return Revisions.Refuse(earlier.Count, body.Seen)
                ?? published.Record(new VanLoaded(vehicle, trip.Plan.Number, seals, day.DueOn(trip, seals), stamp));
        });
    }

    public static Decision Count(PublishedDay published, string vehicle, CountBody body, Stamp stamp)
    {
        var day = new CustodyDay(published);
        var seals = day.Seals.Read(body.Seals);
        return ForTrips(published, vehicle, body.Trip, stamp.At, trips =>
        {
            var trip = TripToCount(day, trips, body.Counted, stamp.At);
            var earlier = day.Log.CountsOf(trip.Plan.Key());
            if (earlier is [.., var standing] && standing.Counted == body.Counted && standing.Seals.SequenceEqual(seals))
            {
                return Decision.Nothing;
            }

            return Revisions.Refuse(earlier.Count, body.Seen)
                ?? published.Record(new ReturnCounted(vehicle, trip.Plan.Number, body.Counted, seals, stamp));
        });
    }

    /// <summary>When the vault closes, what came back stops waiting for the reports that are still missing.</summary>
    public static IEnumerable<(Instant Due, OperationsEvent Event)> Deadlines(PublishedDay day, TripLog trip)
    {
        var custody = day.State.CustodyLog();
        var (vehicle, number) = trip.Plan.Key();
        bool lacksDeparture = trip.Said(ReportKind.Departure) is null;
        bool lacksStop = trip.Outcomes().Any(outcome => outcome.Report is null);
        bool countWaits = (lacksDeparture || lacksStop) && custody.CountOf((vehicle, number)) is not null;
        bool returnWaits = trip.Said(ReportKind.Return) is { Stamp: not null, Returned: not null }
            && (lacksStop || (lacksDeparture && trip.Cash().Difference < 0));
        if ((countWaits || returnWaits) && !custody.IsOverdue((vehicle, number)))
        {
            yield return (day.State.Closed.Times.Closes, new ReportsOverdue(vehicle, number));
        }
    }

    private static Decision ForTrips(PublishedDay day, string vehicle, int? number, Instant now, Func<List<TripLog>, Decision> decide)
    {
        var trips = day.Log.Trips.Where(trip => trip.Plan.Vehicle == vehicle && (number ?? trip.Plan.Number) == trip.Plan.Number).ToList();
        var shown = trips.Where(trip => IsShown(day, trip, now)).OrderBy(trip => trip.Plan.Number).ToList();
        if (shown.Count > 0)
        {
            return decide(shown);
        }

        return trips.Any(trip => !trip.Plan.IsCalledOff()) ? ReportRules.NotReleased(day) : ReportRules.NoRoute(vehicle, number ?? 1);
    }

    /// <summary>The trip that those bags are for; failing that, the first that is not loaded; failing that, the last.</summary>
    private static TripLog TripToLoad(CustodyDay day, List<TripLog> trips, List<string> seals)
    {
        List<string>? Loaded(TripLog trip) => day.Log.LoadingOf(trip.Plan.Key()) is { } loading ? day.Seals.Read(loading.Seals) : null;
        bool IsFor(TripLog trip) => day.DueOn(trip, seals).Union(Loaded(trip) ?? []).Intersect(seals).Any();
        var waiting = trips.Where(trip => Loaded(trip) is null && !day.IsBack(trip)).ToList();
        return waiting.Find(IsFor) ?? trips.FindLast(IsFor) ?? waiting.FirstOrDefault() ?? trips[^1];
    }

    /// <summary>The first trip that is back and not counted; failing that, the last that was counted, which it corrects.</summary>
    private static TripLog TripToCount(CustodyDay day, List<TripLog> trips, decimal counted, Instant now)
    {
        ReturnCounted? CountOf(TripLog trip) => day.Log.CountOf(trip.Plan.Key());
        bool AddsUp(TripLog trip) => (trip.Said(ReportKind.Return)?.Returned ?? Differences.ReturnOf(day, trip).DueBack) == counted;

        // A crew with no signal cannot say that it is back.
        bool MayBeBack(TripLog trip) => trip.Said(ReportKind.Return) is not null
            || trip.Outcomes().All(outcome => outcome.Report is not null)
            || now >= day.Day.Clock.InstantOf(trip.Plan.Return);

        var uncounted = trips.Where(trip => CountOf(trip) is null && MayBeBack(trip)).ToList();

        // Two trips often bring back the same, above all nothing. Once another has come in, the same figure is no repeat.
        bool CameInSince(TripLog trip, Instant counting) => trip.Reports.Any(report => report.Stamp?.At > counting)
            || (trip.Reports.Count == 0 && day.Day.Clock.InstantOf(trip.Plan.Return) > counting);
        var repeated = trips.FindLast(trip =>
            CountOf(trip) is { } count && count.Counted == counted && !uncounted.Any(other => CameInSince(other, count.Stamp.At)));
        return uncounted.Find(AddsUp) ?? repeated ?? uncounted.FirstOrDefault() ?? trips.FindLast(trip => CountOf(trip) is not null)
            ?? trips[0];
    }
}
