using Dispatch.Api.Audit;
using Dispatch.Api.Plans;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.Answers;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Audit.Stories;

/// <summary>
/// Folds one day's events as the projections do, and writes a row for each. It is never given a withheld payload, so no mark, leg or
/// match of a search can give one away.
/// </summary>
internal sealed class StoryWriter
{
    private readonly List<(StoryRow Row, object? Happened)> _entries = [];
    private readonly Dictionary<int, DayPlan> _plansByVersion = [];
    private readonly Dictionary<(string Vehicle, int Trip, ReportKind Kind, string? Site), ClockTime?> _plannedTimes = [];
    private DayState? _day;

    private StoryWriter()
    {
    }

    private IReadOnlyList<string>? PathBlobs => _day?.Paths is { Count: > 0 } hashes ? hashes : null;

    /// <param name="events">All of the day's, in order.</param>
    public static DayStory Write(string vault, LocalDate date, IEnumerable<ChainedEvent> events, Instant now)
    {
        var shown = events.Select(stored => stored.ShownAt(now)).ToList();
        var writer = new StoryWriter();
        shown.ForEach(writer.Add);

        var withheldUntil = shown.Where(stored => stored.Payload is null).Max(stored => stored.WithheldUntil);
        var marks = new StoryMarks(writer._entries, writer._day);
        var status = writer._day?.ShownStatus() ?? DayStatus.Open;
        var story = new DayStory(date, withheldUntil is null ? status : null, withheldUntil, [], [], marks.Draws(), marks.Rows());
        try
        {
            return withheldUntil is null ? writer.WithTrips(story, vault) with { PathBlobs = writer.PathBlobs } : story;
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // A plan that was tampered with may fold and still make no sense. Its rows must be shown all the same.
            return story;
        }
    }

    private void Add(ChainedEvent shown)
    {
        if (shown.Payload is not { } payload)
        {
            _entries.Add((PayloadRow.Header(shown) with { Marks = [StoryMark.Withheld] }, null));
            return;
        }

        try
        {
            var row = PayloadRow.Of(shown, payload);
            object? happened = PublishingEvents.Schema.Open(shown);
            _entries.Add((WithContext(row, happened), happened));
            Fold(happened);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            // An event that was tampered with can break the fold in any way. The page that reports it must stay up.
            _entries.RemoveAll(entry => entry.Row.Service == shown.Service && entry.Row.Number == shown.Version);
            _entries.Add((PayloadRow.Header(shown) with { Marks = [StoryMark.Unreadable] }, null));
        }
    }

    // With its closing withheld or unreadable, a day has no state.
    private void Fold(object? happened)
    {
        if (happened is IDayEvent ofDay && (_day is not null || ofDay is DayReceived))
        {
            _day = DayState.Fold(_day, ofDay);
        }
    }

    // Adds what the event does not say itself, from the day as it stood before it.
    private StoryRow WithContext(StoryRow row, object? happened)
    {
        switch (happened)
        {
            case PlanDrawn drawn:
                _plansByVersion[drawn.Version] = drawn.Plan;
                return WithPlan(row) with { Routes = drawn.Plan.Routes };
            case RoutesPublished published:
                return WithPlan(row) with { Routes = published.Plan.Routes };
            case ChangeProposed change:
                _plansByVersion[change.Version] = change.Plan;
                var withoutUnserved = row with { Details = [.. row.Details.Where(detail => detail.Name != "unserved")] };
                return WithPlan(withoutUnserved) with { Routes = RoutesOf(change) };
            case ChangePublished:
                return WithPlan(row) with { Routes = RoutesOf(_day?.Operations?.Pending) };
            case PlanApproved or PlanRejected or ChangeDropped:
                return WithPlan(row);
            case TripEvent ofTrip when _day?.Operations is { } operations:
                return row with { Version = row.Version ?? operations.Version, Planned = PlannedTime(operations, ofTrip) };
            default:
                return row;
        }
    }

    private StoryRow WithPlan(StoryRow row) => _plansByVersion.GetValueOrDefault(row.Version ?? 0) is { } plan
        ? row.WithDetail("unserved", plan.Unserved.Select(left => left.Site)) with { Waivers = [.. plan.Waivers] }
        : row;

    private static List<Route> RoutesOf(ChangeProposed? change) => [.. (change?.Changed ?? []).Select(trip => trip.ToRoute())];

    // Kept from the first report, because a later re-plan writes the reported time into the plan.
    private ClockTime? PlannedTime(OperationsLog operations, TripEvent happened)
    {
        if (StoryMarks.ReportOf(happened) is not { } report || operations.Find(happened.Vehicle, happened.Trip) is not { } log)
        {
            return null;
        }

        var planned = report.Kind switch
        {
            ReportKind.Departure => log.Plan.Depart,
            ReportKind.Return => log.Plan.Return,
            _ => log.ReportableStops().FirstOrDefault(stop => stop.Site == report.Site)?.Start,
        };
        var key = (happened.Vehicle, happened.Trip, report.Kind, report.Site);
        _plannedTimes.TryAdd(key, planned);
        return _plannedTimes[key];
    }

    private DayStory WithTrips(DayStory story, string vault)
    {
        if (PublishedDay.Of(_day) is not { } day)
        {
            return story;
        }

        return story with
        {
            Trips = TripProgresses.Of(day),
            Legs = [.. day.Log.Live().SelectMany(log => LegsOf(vault, day, log))],
        };
    }

    private IEnumerable<StoryLeg> LegsOf(string vault, PublishedDay day, TripLog log)
    {
        var trip = log.Plan;
        var route = trip.ToRoute();
        var paths = route.Links(vault).Zip(route.LegPaths()).ToLookup(leg => leg.First, leg => leg.Second);
        string from = vault;
        bool fromIsReported = true;

        StoryLeg LegTo(string to, ClockTime planned, CrewReport? report)
        {
            var first = report is null ? null : _plannedTimes.GetValueOrDefault((trip.Vehicle, trip.Number, report.Kind, report.Site));
            bool driven = fromIsReported && report is not null;
            return new(trip.Vehicle, trip.Number, from, to, first ?? planned, report?.Time, StopProgresses.StateOf(report), driven)
            {
                Path = paths[(from, to)].FirstOrDefault(),
            };
        }

        foreach (var stop in log.Stops(day.Clock))
        {
            var report = log.Said(ReportKind.Stop, stop.Site);
            yield return LegTo(stop.Site, stop.Start, report);
            from = stop.Site;
            fromIsReported = report is not null;
        }

        var back = log.Said(ReportKind.Return);
        if (from != vault && (back is not null || !trip.Abandoned))
        {
            yield return LegTo(vault, trip.Return, back);
        }
    }
}
