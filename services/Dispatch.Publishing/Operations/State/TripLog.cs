using Dispatch.Api.Operations;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations.Decisions;

namespace Dispatch.Publishing.Operations.State;

/// <summary>One trip as it is planned, and all that has been said of it.</summary>
/// <param name="Version">The day's version in which it last changed.</param>
internal sealed record TripLog(Trip Plan, int Version)
{
    /// <summary>Stops of its earlier versions. A crew that was offline may still report them.</summary>
    public IReadOnlyList<TripStop> Dropped { get; init; } = [];

    /// <summary>The trip as its crew had it, while a change to it is not acknowledged.</summary>
    public Trip? KnownToCrew { get; init; }

    public IReadOnlyList<string> Crew { get; init; } = [];

    /// <summary>Every stop that a change took off it or emptied, seen by its crew or not. Its branch may have been told of it.</summary>
    public IReadOnlyList<RemovedStop> Removed { get; init; } = [];

    public bool Released { get; init; }

    public int AcknowledgedVersion { get; init; }

    /// <summary>In order of arrival, corrected ones too.</summary>
    public IReadOnlyList<CrewReport> Reports { get; init; } = [];

    public IReadOnlyList<TripAlertRaised> Alerts { get; init; } = [];

    public IReadOnlyList<Waiver> Breaches { get; init; } = [];

    public CashCount? Counted { get; init; }

    /// <summary>What Intake was last told of each visit.</summary>
    public IReadOnlyList<VisitSettled> Settled { get; init; } = [];

    /// <summary>When each stop was due that a change has since given its reported time.</summary>
    public IReadOnlyList<RouteStop> WereDue { get; init; } = [];

    /// <summary>The stop's planned time, by the last version before it was reported.</summary>
    public ClockTime DueAt(TripStop stop) => WereDue.FirstOrDefault(due => due.Site == stop.Site)?.Start ?? stop.Start;

    /// <summary>By its plan, or by any report of its crew.</summary>
    public bool HasSetOut() => Plan.HasLeft() || Reports.Count > 0;

    /// <summary>Those of its plan, and those that were dropped from it.</summary>
    public IEnumerable<TripStop> ReportableStops() => Plan.Stops.Concat(Dropped);

    /// <summary>A stop is emptied when its demand is cancelled with the van on its way.</summary>
    public TripStop? BeforeItWasEmptied(TripStop stop) =>
        stop.Consignments.Count > 0 ? stop : Removed.LastOrDefault(gone => gone.Stop.Site == stop.Site)?.Stop;

    /// <summary>The reports of the departure, of each stop of the trip as it was driven, and of the return.</summary>
    public CrewReport?[] ReportsAlong(Trip driven) =>
        [Said(ReportKind.Departure), .. driven.Stops.Select(stop => Said(ReportKind.Stop, stop.Site)), Said(ReportKind.Return)];

    public bool IsAcknowledged() => AcknowledgedVersion >= Version;

    public CrewReport? Said(ReportKind kind, string? site = null) =>
        Reports.Where(report => report.Kind == kind && report.Site == site).Reverse().MaxBy(report => report.Revision);

    /// <summary>
    /// The stops as a watcher saw them. Reported ones have their reported times, and stand in that order; the others keep their
    /// places, because their reports may be on the way.
    /// </summary>
    public IReadOnlyList<TripStop> Stops(DayClock clock)
    {
        TripStop Seen(TripStop stop) =>
            Said(ReportKind.Stop, stop.Site) is { } report ? stop with { Start = report.Time ?? stop.Start, Reported = true } : stop;
        var stops = Plan.Stops.Select(Seen).ToList();
        stops.InsertRange(stops.FindLastIndex(stop => stop.Reported) + 1, Dropped.Select(Seen).Where(stop => stop.Reported));
        bool IsTimed(TripStop stop) => Said(ReportKind.Stop, stop.Site)?.Time is not null;
        var inOrder = new Queue<TripStop>(stops.Where(IsTimed).OrderBy(stop => clock.Elapsed(stop.Start)));
        return [.. stops.Select(stop => IsTimed(stop) ? inOrder.Dequeue() : stop)];
    }

    public Trip Driven(DayClock clock) => Plan with
    {
        Depart = Said(ReportKind.Departure)?.Time ?? Plan.Depart,
        Stops = Stops(clock),
        Return = Said(ReportKind.Return)?.Time ?? Plan.Return,
    };

    /// <summary>Each stop that is planned or reported, with the report that stands.</summary>
    public IEnumerable<(TripStop Stop, CrewReport? Report)> Outcomes() =>
        Plan.Stops.Concat(Dropped.Where(stop => Said(ReportKind.Stop, stop.Site) is not null))
            .Select(stop => (stop, Said(ReportKind.Stop, stop.Site)));

    public CashCount Cash()
    {
        var reports = Outcomes().Select(outcome => outcome.Report).ToList();
        decimal loaded = Said(ReportKind.Departure)?.Loaded ?? Plan.Load;
        decimal delivered = reports.Sum(report => report?.Delivered ?? 0);
        decimal collected = reports.Sum(report => report?.Collected ?? 0);
        decimal expected = loaded - delivered + collected;
        decimal? returned = Said(ReportKind.Return)?.Returned;
        return new(loaded, delivered, collected, expected, returned, returned - expected, reports.Count(report => report is null));
    }

    public TripLog ChangedTo(Trip trip, int version)
    {
        bool crewHasIt = Released || Reports.Count > 0 || AcknowledgedVersion > 0 || trip.HasLeft();
        var dropped = Plan.Stops.UnionBy(Dropped, stop => stop.Site).ExceptBy(trip.Stops.Select(stop => stop.Site), stop => stop.Site);
        var reported = Plan.Stops.Where(stop => Said(ReportKind.Stop, stop.Site) is not null);
        return this with
        {
            Plan = trip,
            Version = version,
            WereDue = [.. WereDue.UnionBy(reported.Select(stop => new RouteStop(stop.Site, stop.Start)), due => due.Site)],
            Released = Released && !trip.IsCalledOff(),
            Dropped = crewHasIt ? [.. dropped] : [],
            KnownToCrew = crewHasIt ? KnownToCrew ?? Plan : null,
        };
    }

    public TripLog NotingRemovals(Trip next, int version)
    {
        var gone = Plan.Stops.Where(stop => stop.Consignments.Count > 0 && next.StopAt(stop.Site) is not { Consignments.Count: > 0 });
        return this with { Removed = [.. Removed, .. gone.Select(stop => new RemovedStop(stop, version))] };
    }

    public TripLog After(TripEvent happened) => happened switch
    {
        CrewAssigned crew => this with { Crew = crew.Members },
        RouteReleased => this with { Released = true },
        RouteAcknowledged acknowledged => this with { AcknowledgedVersion = acknowledged.Version, KnownToCrew = null },
        CrewReported reported => this with { Reports = [.. Reports, reported.Report] },
        ReportCorrected corrected => this with { Reports = [.. Reports, corrected.Report] },
        TripAlertRaised alert => this with { Alerts = [.. Alerts, alert] },
        CashCounted counted => this with { Counted = counted.Cash },
        VisitSettled visit => this with { Settled = [.. Settled.Where(other => other.Site != visit.Site), visit] },
        RulesBroken broken => this with { Breaches = broken.Breaches },
        _ => this,
    };
}

/// <param name="Version">The day's first version without it.</param>
internal sealed record RemovedStop(TripStop Stop, int Version);
