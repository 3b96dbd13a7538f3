using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Operations.State;

/// <summary>A published day, with what follows from its state alone.</summary>
internal sealed record PublishedDay(DayState State, OperationsLog Log)
{
    public DayClock Clock { get; } = new(DateTimeZoneProviders.Tzdb[State.Closed.TimeZone], State.Date);

    public LocalDate Date => State.Date;

    public Duration ReleaseLead => State.Closed.Times.Opens - State.Closed.Times.FirstRelease;

    /// <summary>The version that drivers have.</summary>
    public DayPlan Plan => Log.Current?.Plan ?? State.Drawn!.Plan;

    /// <summary>Every demand that is still wanted, or was when it was served.</summary>
    public IEnumerable<Consignment> Consignments =>
        State.Closed.Demands.Select(demand => Consignment.Of(demand)).Concat(Log.Emergencies).Except(Log.Cancelled);

    /// <summary>The consignments that the published version leaves out.</summary>
    public IEnumerable<Consignment> Unserved =>
        Log.Current?.Unserved
            ?? Consignments.Where(each => !each.IsEmergency).IntersectBy(Plan.Unserved.Select(left => left.Site), each => each.Site);

    public static PublishedDay? Of(DayState? day) => day?.Operations is { } log ? new(day, log) : null;

    /// <exception cref="RefusedException">The day is not published.</exception>
    public static PublishedDay Required(DayState? day) =>
        Of(day) ?? throw new RefusedException(Refusal.NotFound(WhyRefused.NotPublished()));

    /// <summary>The whole order of a consignment, with its lines, reference and note.</summary>
    public Demand OrderOf(Consignment consignment)
    {
        var order = consignment.IsEmergency
            ? Log.EmergencyPosts.FirstOrDefault(post => post.Consignment.Id == consignment.Id)?.Order
            : State.Closed.Demands.FirstOrDefault(demand => demand.Site == consignment.Site);
        return order ?? consignment.ToDemand();
    }

    public PublishedDay After(IEnumerable<object> events) =>
        Of(events.OfType<IDayEvent>().Where(happened => happened.Date == Date).Aggregate(State, DayState.Fold))!;

    public Decision Record(params IEnumerable<OperationsEvent> events) =>
        Decision.Record([.. events.Select(happened => happened.On(State))]);

    /// <summary>What a watcher saw, as far as it is known, and the plan for the rest.</summary>
    public PastDay Driven() => new(Date, [.. Log.Trips.Select(log => log.Driven(Clock).ToRoute()).Where(route => route.Stops.Count > 0)]);

    /// <summary>The consignments of the stops that have such a report.</summary>
    public IEnumerable<Consignment> Reported(Func<CrewReport, bool> counts) => Log.Trips
        .SelectMany(log => log.Outcomes())
        .Where(outcome => outcome.Report is { } report && counts(report))
        .SelectMany(outcome => outcome.Stop.Consignments);

    public WaiversInForce Waivers() =>
        new(Plan.Waivers, Log.Planned(), [.. Log.Trips.Select(log => log.Driven(Clock))]);

    public Instant ReleaseOf(TripLog log) => Clock.InstantOf(log.Plan.Depart) - ReleaseLead;

    public bool IsReleased(TripLog log, Instant now) =>
        log.Released || log.HasSetOut() || now >= ReleaseOf(log);
}
