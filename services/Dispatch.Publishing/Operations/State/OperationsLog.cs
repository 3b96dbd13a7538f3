using Dispatch.Api.Operations;
using Dispatch.Api.Plans;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations.Decisions;

namespace Dispatch.Publishing.Operations.State;

/// <summary>What has become of a day since it was published.</summary>
/// <param name="Version">The one that drivers have.</param>
internal sealed record OperationsLog(int Version, IReadOnlyList<TripLog> Trips)
{
    public IReadOnlyList<Consignment> Emergencies { get; init; } = [];

    /// <summary>The posts of those emergencies, but for any that release 1.0 stored.</summary>
    public IReadOnlyList<EmergencyPosted> EmergencyPosts { get; init; } = [];

    public IReadOnlyList<Consignment> Cancelled { get; init; } = [];

    public IReadOnlyList<string> VansOut { get; init; } = [];

    public IReadOnlyList<Roadblock> Roadblocks { get; init; } = [];

    /// <summary>The vans that have joined the day since it closed.</summary>
    public IReadOnlyList<Vehicle> AddedVehicles { get; init; } = [];

    /// <summary>A point on each section of street that is closed.</summary>
    public IReadOnlyList<Position> ClosedStreets { get; init; } = [];

    public RestCancelled? Cancellation { get; init; }

    /// <summary>The last change that was published; null while the drawn plan stands.</summary>
    public ChangeProposed? Current { get; init; }

    /// <summary>A change that waits for an approver.</summary>
    public ChangeProposed? Pending { get; init; }

    /// <summary>A reopening that waits for an approver. A change never waits at the same time.</summary>
    public ReopeningRequested? Reopening { get; init; }

    /// <summary>The changes and reopenings that never came into force, the oldest first.</summary>
    public IReadOnlyList<SetAsideView> SetAside { get; init; } = [];

    public LeftoversOffered? Leftovers { get; init; }

    public IReadOnlyList<Waiver> LateBreaches { get; init; } = [];

    public static OperationsLog Of(RoutesPublished published, IReadOnlyList<Demand> demands)
    {
        var bySite = demands.ToDictionary(demand => demand.Site);
        var trips = published.Plan.Routes.Select(route => Trip.Of(route, site => bySite[site]));
        return new(published.Version, [.. trips.Select(trip => new TripLog(trip, published.Version))]);
    }

    public TripLog? Find(string vehicle, int trip) => Trips.FirstOrDefault(log => log.Plan.Key() == (vehicle, trip));

    /// <summary>Each trip as the version in force has it.</summary>
    public Trip[] Planned() => [.. Trips.Select(log => log.Plan)];

    /// <summary>Its van is out of service, and has not reported its return.</summary>
    public bool HasBrokenDown(TripLog log) => VansOut.Contains(log.Plan.Vehicle) && log.Said(ReportKind.Return) is null;

    /// <summary>All but those that were called off, and did not go out in spite of it.</summary>
    public IEnumerable<TripLog> Live() => Trips.Where(log => !log.Plan.IsCalledOff() || log.Reports.Count > 0);

    /// <summary>The same van's next trip; null if it has none, or this one is called off.</summary>
    public TripLog? NextAfter(TripLog log) => Trips
        .Where(later => later.Plan.Vehicle == log.Plan.Vehicle && later.Plan.Number > log.Plan.Number)
        .Where(later => !later.Plan.IsCalledOff() && !log.Plan.IsCalledOff())
        .MinBy(later => later.Plan.Number);

    public OperationsLog After(OperationsEvent happened) => happened switch
    {
        TripEvent of => this with { Trips = [.. Trips.Select(log => log.Plan.Key() == (of.Vehicle, of.Trip) ? log.After(of) : log)] },
        EmergencyPosted posted => this with
        {
            Emergencies = [.. Emergencies, posted.Consignment],
            EmergencyPosts = [.. EmergencyPosts, posted],
            Cancelled = posted.Replaces is { } replaced ? [.. Cancelled, replaced] : Cancelled,
        },
        IncidentReported { Incident: { Kind: IncidentKind.VanOutOfService, Vehicle: { } van } } =>
            this with { VansOut = [.. VansOut, van] },
        IncidentReported { Incident: { Kind: IncidentKind.LinkClosed, From: { } from, To: { } to } } =>
            this with { Roadblocks = [.. Roadblocks, new(from, to)] },
        IncidentReported reported => this with { Cancelled = [.. Cancelled, .. reported.Cancels] },
        VanAdded added => this with { AddedVehicles = [.. AddedVehicles, added.Van] },
        VanBackInService van => this with { VansOut = [.. VansOut.Where(id => id != van.Vehicle)] },
        ClosuresApplied applied => this with { ClosedStreets = applied.ClosedStreets },
        RestCancelled cancelled => this with { Cancellation = cancelled },
        ChangeProposed change => this with { Pending = change },
        ChangeDropped dropped => this with { Pending = null, SetAside = [.. SetAside, .. SetAsideBy(dropped)] },
        ChangePublished => Publish(Pending!),
        ReopeningRequested request => this with { Reopening = request },
        ReopeningDropped dropped => this with { Reopening = null, SetAside = [.. SetAside, .. SetAsideBy(dropped)] },
        LeftoversOffered offered => this with { Leftovers = offered },
        LateReportFlagged flagged => this with { LateBreaches = flagged.Breaches },
        _ => this,
    };

    private IEnumerable<SetAsideView> SetAsideBy(ChangeDropped dropped)
    {
        if (Pending is { } change)
        {
            var kind = change.Kind == ChangeKind.Override ? RequestKind.Override : RequestKind.Replan;
            var vehicles = ChangeRules.Publish(change).Vehicles;
            yield return new(
                change.Version, kind, change.Reason, change.By, vehicles, dropped.Reason, dropped.By, dropped.Code, dropped.Args);
        }
    }

    private IEnumerable<SetAsideView> SetAsideBy(ReopeningDropped dropped)
    {
        if (Reopening is { } request)
        {
            yield return new(
                request.Version, RequestKind.Reopening, request.Reason, request.By, [], dropped.Reason, dropped.By, dropped.Code,
                dropped.Args);
        }
    }

    private OperationsLog Publish(ChangeProposed change)
    {
        var changed = change.Changed.ToDictionary(trip => trip.Key());
        var known = Trips.Select(log => changed.TryGetValue(log.Plan.Key(), out var trip)
            ? log.NotingRemovals(trip, change.Version).ChangedTo(trip, change.Version)
            : log);
        var added = change.Changed.Where(trip => Find(trip.Vehicle, trip.Number) is null).Select(trip => new TripLog(trip, change.Version));
        return this with { Version = change.Version, Trips = [.. known, .. added], Current = change, Pending = null };
    }
}
