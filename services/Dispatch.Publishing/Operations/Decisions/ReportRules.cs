using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Operations.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>What may be said of a trip, as pure functions. None minds the order of reports, or that the day is over.</summary>
internal static class ReportRules
{
    /// <summary>Of one departure, stop or return. Each is kept for good, so a phone that has gone wrong must be stopped.</summary>
    public const int MostCorrections = 20;

    public static Refusal NoRoute(string vehicle, int trip) => Refusal.NotFound(WhyRefused.NoRoute(vehicle, trip));

    // It names no moment, because that would give away the departure.
    public static Refusal NotReleased(PublishedDay day) => Refusal.Forbidden(WhyRefused.NotReleased(day.ReleaseLead.TotalMinutes));

    /// <summary>The trip whose route a caller asks for. A driver gets it only from its release.</summary>
    /// <exception cref="RefusedException">There is no such trip, the version is stale, or it is too early.</exception>
    public static TripLog TripToShow(PublishedDay day, string vehicle, int trip, int? version, Role role, Instant now)
    {
        var log = day.Log.Live().FirstOrDefault(live => live.Plan.Key() == (vehicle, trip))
            ?? throw new RefusedException(NoRoute(vehicle, trip));
        var refusal = Stale(day, version) ?? (role == Role.Driver && !day.IsReleased(log, now) ? NotReleased(day) : null);
        return refusal is null ? log : throw new RefusedException(refusal);
    }

    /// <summary>Only the day's published version is good, even for a trip that it left alone.</summary>
    public static Refusal? Stale(PublishedDay day, int? version) => version is not null && version != day.Log.Version
        ? Refusal.Conflict(WhyRefused.StaleVersion(day.Log.Version))
        : null;

    /// <param name="tripVersion">The version in which the trip last changed. Unlike the day's, it outlasts other vans' changes.</param>
    public static Decision Acknowledge(PublishedDay day, string vehicle, int trip, int? version, Instant now, int? tripVersion = null) =>
        day.Log.Find(vehicle, trip) switch
        {
            null => NoRoute(vehicle, trip),
            _ when Stale(day, version) is { } stale => stale,
            var log when !day.IsReleased(log, now) && !log.Plan.IsCalledOff() => NotReleased(day),
            var log when tripVersion is not null && tripVersion != log.Version =>
                Refusal.Conflict(WhyRefused.StaleVersion(day.Log.Version)),
            var log when log.IsAcknowledged() => Decision.Nothing,
            _ => day.Record(new RouteAcknowledged(vehicle, trip, version ?? day.Log.Version)),
        };

    /// <summary>Refused before the release, or a driver could find the stops by trying them.</summary>
    /// <param name="version">An earlier one is good, because a phone may have been offline since.</param>
    /// <param name="overwrite">False refuses a correction whose revision is not above that of the report which stands.</param>
    public static Decision Report(
        PublishedDay day, string vehicle, int trip, int? version, CrewReport report, Instant now, bool overwrite = true) =>
        day.Log.Find(vehicle, trip) switch
        {
            null => NoRoute(vehicle, trip),
            var log when !day.IsReleased(log, now) => NotReleased(day),
            _ when version > day.Log.Version => Stale(day, version)!,
            var log when report.Site is { } site && log.ReportableStops().All(stop => stop.Site != site) =>
                Refusal.NotFound(WhyRefused.NoStop(site, trip, vehicle)),
            var log when log.Reports.Any(report.Repeats) => Decision.Nothing,
            var log when log.Said(report.Kind, report.Site) is null => day.Record(new CrewReported(vehicle, trip, report, version)),
            var log when !overwrite && log.Said(report.Kind, report.Site)!.Revision >= report.Revision =>
                Refusal.Conflict(WhyRefused.ReportedAlready()),
            var log when log.Reports.Count(other => other.Kind == report.Kind && other.Site == report.Site) > MostCorrections =>
                Refusal.Conflict(WhyRefused.TooManyCorrections(MostCorrections)),
            _ => day.Record(new ReportCorrected(vehicle, trip, report, version)),
        };

    public static Decision AssignCrew(PublishedDay day, string vehicle, int trip, IReadOnlyList<string> members, Precondition seen) =>
        day.Log.Find(vehicle, trip) switch
        {
            null => NoRoute(vehicle, trip),
            var log when log.Crew.SequenceEqual(members) => Decision.Nothing,
            var log when !seen.HoldsFor(Precondition.VersionOf(log.Crew), exists: log.Crew.Count > 0) =>
                Refusal.Outdated(WhyOutdated.Crew(vehicle)),
            { Reports.Count: > 0 } => Refusal.Conflict(WhyRefused.VanHasLeft(vehicle, trip)),
            var log when day.Log.Live().Where(other => other.Plan.Vehicle != vehicle && Overlap(day, log, other))
                .SelectMany(other => other.Crew).Intersect(members).FirstOrDefault() is { } busy =>
                Refusal.Conflict(WhyRefused.CrewBusy(busy)),
            _ => day.Record(new CrewAssigned(vehicle, trip, members)),
        };

    private static bool Overlap(PublishedDay day, TripLog one, TripLog other) =>
        day.Clock.Elapsed(one.Plan.Depart) < day.Clock.Elapsed(other.Plan.Return)
            && day.Clock.Elapsed(other.Plan.Depart) < day.Clock.Elapsed(one.Plan.Return);
}
