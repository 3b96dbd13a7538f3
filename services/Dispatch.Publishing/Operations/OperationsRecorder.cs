using Dispatch.Domain.Days;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using Marten;
using NodaTime;

namespace Dispatch.Publishing.Operations;

/// <summary>Records decisions on published days, each in one commit with the findings that follow from it.</summary>
internal sealed class OperationsRecorder(Journal<VaultBook> journal, NetworkStore networks, DayPaths dayPaths, IClock clock)
{
    public async Task<T> ReadAsync<T>(DayPath path, Func<OperationsContext, Task<T>> read, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var book = await session.LoadAsync<VaultBook>(path.Vault, cancellation);
        return await read(await LoadAsync(path, book, clock.GetCurrentInstant(), session, cancellation));
    }

    /// <returns>Whether anything was recorded.</returns>
    public async Task<bool> DecideAsync(
        DayPath path, Origin origin, Func<OperationsContext, Task<Decision>> decide, CancellationToken cancellation)
    {
        var committed = await journal.DecideAsync(path.Vault, origin, async (book, now, session) =>
        {
            var context = await LoadAsync(path, book, now, session, cancellation);
            var decision = await decide(context);
            if (decision.Events.Count == 0)
            {
                return decision;
            }

            (decision, var paths) = KeepAddedPaths(decision, context.Paths, session);
            var after = context.After(decision) with { Paths = paths };
            var reported = ReportedTrips(after.Day, decision);
            var lateBreaches = await LateBreachesAsync(after, decision, hasReports: reported.Count > 0, cancellation);
            var alerts = after.Day.Log.Cancellation is null ? PlanningAlerts.IfMoreUnserved(after.Day.Plan, context.Day.Plan.Unserved) : [];
            var findings = OwnFindings(after, reported, ConfirmedTrips(after.Day, decision));
            var cases = Discrepancies.ToOpen(after.Day.State, now);
            return Decision.Record([.. decision.Events, .. findings, .. cases, .. lateBreaches, .. alerts]);
        }, cancellation);
        await journal.HandOverAsync(path.Vault, committed, cancellation);
        return committed.Count > 0;
    }

    public Task<bool> DecideAsync(DayPath path, Origin origin, Func<OperationsContext, Decision> decide, CancellationToken cancellation) =>
        DecideAsync(path, origin, context => Task.FromResult(decide(context)), cancellation);

    private async Task<OperationsContext> LoadAsync(
        DayPath path, VaultBook? book, Instant now, IQuerySession session, CancellationToken cancellation)
    {
        var day = PublishedDay.Required(await DayRecord.LoadAsync(session, path, cancellation));
        return new(day, await networks.OfDayAsync(day.State, cancellation), book!, now, session)
        {
            Paths = await dayPaths.OfAsync(day.State, cancellation),
        };
    }

    /// <summary>A change's plan comes with all the day's paths. Those that are new go into a blob, which its event names.</summary>
    private static (Decision Decision, IReadOnlyList<StreetPath> Paths) KeepAddedPaths(
        Decision decision, IReadOnlyList<StreetPath> known, IDocumentSession session)
    {
        if (decision.Events.OfType<ChangeProposed>().SingleOrDefault() is not { Plan.Paths: { } paths } change)
        {
            return (decision, known);
        }

        string? added = DayPaths.Keep(session, [.. paths.Skip(known.Count)]);
        var stored = change with { Plan = change.Plan with { Paths = null }, AddedPaths = added };
        return (decision with { Events = [.. decision.Events.Select(each => ReferenceEquals(each, change) ? stored : each)] }, paths);
    }

    private static List<TripLog> ReportedTrips(PublishedDay day, Decision decision) =>
    [
        .. decision.Events.Where(happened => happened is CrewReported or ReportCorrected)
            .Cast<TripEvent>()
            .Select(report => day.Log.Find(report.Vehicle, report.Trip)!)
            .Distinct(),
    ];

    private static List<TripLog> ConfirmedTrips(PublishedDay day, Decision decision)
    {
        var sites = decision.Events.OfType<ReceiptGiven>().Select(receipt => receipt.Site).ToHashSet();
        return sites.Count == 0 ? [] : [.. day.Log.Trips.Where(log => log.Outcomes().Any(outcome => sites.Contains(outcome.Stop.Site)))];
    }

    /// <summary>Whether the book still holds the day apart, so that reports can correct its part in the history.</summary>
    private static bool IsRecent(OperationsContext context) => context.Book.Recent.Any(recent => recent.Date == context.Day.Date);

    private static IEnumerable<OperationsEvent> OwnFindings(OperationsContext context, List<TripLog> reported, List<TripLog> confirmed)
    {
        var day = context.Day;
        List<OperationsEvent> found = [.. Findings.Leftovers(day), .. day.Log.Trips.SelectMany(Findings.Cash)];
        found.AddRange(reported.Union(confirmed).SelectMany(log => VisitFindings.Of(day, context.Network, log)));
        if (reported.Count > 0 && IsRecent(context))
        {
            var planningDay = new PlanningDay(context.Network, day.Date, [], context.Book.HistoryBefore(day.Date)).With(context.Paths);
            found.AddRange(reported.SelectMany(log => Findings.Breaches(day, planningDay, log)));
        }

        return found.Select(happened => happened.On(day.State));
    }

    /// <summary>What published plans break, now that more is known of the days before them.</summary>
    private async Task<List<OperationsEvent>> LateBreachesAsync(
        OperationsContext context, Decision decision, bool hasReports, CancellationToken cancellation)
    {
        var day = context.Day;

        // A report that came while this day was being planned had no plan to flag. The day looks for itself when a route is released.
        bool checksItself = decision.Events.Any(happened => happened is RouteReleased or ChangePublished);
        bool rewritesHistory = hasReports || decision.Events.OfType<ChangePublished>().Any();
        bool checksLaterDays = rewritesHistory && context.Book.HistoryUntil > day.Date;
        if (!IsRecent(context) || !(checksItself || checksLaterDays))
        {
            return [];
        }

        bool IsChecked(PublishedDay other) => (checksItself && other.Date == day.Date) || (checksLaterDays && other.Date > day.Date);
        var watched = (await WatchedDays.LoadAsync(context.Book, context.Session, cancellation)).With(day);
        List<OperationsEvent> found = [];
        foreach (var other in watched.Days.Where(IsChecked))
        {
            var paths = other.Date == day.Date ? context.Paths : await dayPaths.OfAsync(other.State, cancellation);
            var network = await networks.OfDayAsync(other.State, cancellation);
            var planningDay = new PlanningDay(network, other.Date, [], watched.Before(other.Date)).With(paths);
            found.AddRange(Findings.LateBreaches(other, planningDay).Select(happened => happened.On(other.State)));
        }

        return found;
    }
}
