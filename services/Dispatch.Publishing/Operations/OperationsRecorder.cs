using Dispatch.Domain;
using Dispatch.Platform;
using Marten;
using NodaTime;

namespace Dispatch.Publishing;

/// <summary>All that a decision on a published day may look at.</summary>
internal sealed record OperationsContext(PublishedDay Day, Network Network, VaultBook Book, Instant Now, IQuerySession Session)
{
    /// <summary>The day's rules, against the days before it as they are known now.</summary>
    public async Task<PlanningDay> RulesAsync(CancellationToken cancellation) =>
        new(Network, Day.Date, Day.State.Closed.Demands, (await WatchedDays.LoadAsync(Book, Session, cancellation)).Before(Day.Date));
}

/// <summary>Records decisions on published days, each in one commit with the findings that follow from it.</summary>
internal sealed class OperationsRecorder(Journal<VaultBook> journal, NetworkStore networks, IClock clock)
{
    public async Task<T> ReadAsync<T>(DayPath path, Func<OperationsContext, Task<T>> read, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var book = await session.LoadAsync<VaultBook>(path.Vault, cancellation);
        return await read(await SceneAsync(path, book, clock.GetCurrentInstant(), session, cancellation));
    }

    /// <returns>Whether anything was recorded.</returns>
    public async Task<bool> DecideAsync(DayPath path, Origin origin, Func<OperationsContext, Task<Decision>> decide, CancellationToken cancellation)
    {
        var committed = await journal.DecideAsync(path.Vault, origin, async (book, now, session) =>
        {
            var scene = await SceneAsync(path, book, now, session, cancellation);
            var decision = await decide(scene);
            return decision.Events.Count == 0
                ? decision
                : Decision.Record([.. decision.Events,
                    .. await FindAsync(scene with { Day = scene.Day.After(decision.Events) }, decision, cancellation)]);
        }, cancellation);
        await journal.HandOverAsync(path.Vault, committed, cancellation);
        return committed.Count > 0;
    }

    public Task<bool> DecideAsync(DayPath path, Origin origin, Func<OperationsContext, Decision> decide, CancellationToken cancellation) =>
        DecideAsync(path, origin, scene => Task.FromResult(decide(scene)), cancellation);

    private async Task<OperationsContext> SceneAsync(
        DayPath path, VaultBook? book, Instant now, IQuerySession session, CancellationToken cancellation)
    {
        var day = PublishedDay.Of(await DayRecord.LoadAsync(session, path, cancellation)) ?? throw new RefusedException(PublishedDay.NotPublished);
        return new(day, await NetworkAsync(day, cancellation), book!, now, session);
    }

    private async Task<Network> NetworkAsync(PublishedDay day, CancellationToken cancellation) =>
        (await networks.GetAsync(day.State.Closed.Network, cancellation)).Network;

    private async Task<List<OperationsEvent>> FindAsync(OperationsContext scene, Decision decision, CancellationToken cancellation)
    {
        var (day, book) = (scene.Day, scene.Book);
        bool remembered = book.Recent.Any(recent => recent.Date == day.Date);
        var reported = decision.Events.Where(happened => happened is CrewReported or ReportCorrected).Cast<TripEvent>()
            .Select(report => day.Log.Find(report.Vehicle, report.Trip)!).ToList();
        var found = Findings.Leftovers(day).Concat(day.Log.Trips.SelectMany(Findings.Cash)).Concat(remembered
            ? reported.SelectMany(log =>
                Findings.Breaches(day, new PlanningDay(scene.Network, day.Date, [], book.HistoryBefore(day.Date)), log))
            : []).Select(happened => happened.On(day.State)).ToList();

        // A report that came while this day was being planned had no plan to flag. The day looks for itself when a route is released.
        bool ownTurn = decision.Events.Any(happened => happened is RouteReleased or ChangePublished);
        bool rewritesHistory = reported.Count > 0 || decision.Events.OfType<ChangePublished>().Any();
        if (remembered && (ownTurn || (rewritesHistory && book.HistoryUntil > day.Date)))
        {
            var watched = (await WatchedDays.LoadAsync(book, scene.Session, cancellation)).With(day);
            foreach (var later in watched.Days.Where(other => other.Date == day.Date ? ownTurn : other.Date > day.Date && rewritesHistory))
            {
                var rules = new PlanningDay(await NetworkAsync(later, cancellation), later.Date, [], watched.Before(later.Date));
                found.AddRange(Findings.LateBreaches(later, rules).Select(happened => happened.On(later.State)));
            }
        }

        return found;
    }
}
