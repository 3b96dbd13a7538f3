using Dispatch.Api.Plans;
using Dispatch.Api.Reasons;
using Dispatch.Contracts;
using Dispatch.Domain;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Planning.State;
using JasperFx.Events;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Publishing.Planning;

/// <summary>Works through a vault's agenda. It reads only the store, so any copy of Publishing can take over at any point.</summary>
internal sealed partial class AgendaRunner(
    Journal<VaultBook> journal, BlobStore blobs, NetworkStore networks, PlanDrawer drawer, HostSettings settings,
    ILogger<AgendaRunner> logger)
{
    private Duration Budget => Duration.FromTimeSpan(settings.PlanningBudget);

    /// <summary>Records a decision, and then whatever it makes due, such as the next day's planning.</summary>
    public async Task DecideAsync(
        string vault, Origin origin, Func<VaultBook, Instant, IDocumentSession, Task<Decision>> decide, CancellationToken cancellation)
    {
        var committed = await RecordAsync(vault, origin, decide, cancellation);
        if (committed is [.., var last])
        {
            await journal.HandOverAsync(vault, committed, cancellation);
            await AdvanceAsync(vault, Origin.Event(ServiceNames.Publishing, last.Id), cancellation);
        }
    }

    /// <summary>Records a person's verdict on a day that is not published.</summary>
    public Task DecideAsync(DayPath day, Caller caller, Func<DayState?, Instant, Decision> rule, CancellationToken cancellation) =>
        DecideAsync(
            day.Vault, caller.Origin, async (_, now, session) => rule(await DayRecord.LoadAsync(session, day, cancellation), now),
            cancellation);

    /// <summary>The same, for a verdict that looks at other days too.</summary>
    public Task DecideAsync(
        DayPath day, Caller caller, Func<VaultBook, DayState?, Instant, Decision> rule, CancellationToken cancellation) =>
        DecideAsync(
            day.Vault, caller.Origin, async (book, now, session) => rule(book, await DayRecord.LoadAsync(session, day, cancellation), now),
            cancellation);

    public async Task AdvanceAsync(string vault, Origin origin, CancellationToken cancellation)
    {
        IReadOnlyList<IEvent> committed;
        do
        {
            committed = await RecordAsync(vault, origin, (book, now, session) => NextAsync(book, now, session, cancellation), cancellation);
        }
        while (committed.Count > 0);
    }

    /// <summary>Starts again each planning that was under way before this moment, without waiting for it to be overdue.</summary>
    public Task RestartAsync(string vault, Instant before, CancellationToken cancellation) =>
        RecordAsync(vault, Origin.StartUp(ServiceNames.Publishing), async (book, now, session) =>
        {
            if (book.Unfinished is not [{ Status: DayStatus.Planning } day, ..])
            {
                return Decision.Nothing;
            }

            bool wasCutOff = day.Attempt!.StartedAt <= before && now < day.Closed.Times.Closes;
            return wasCutOff ? await StartPlanningAsync(book, day, now, session, cancellation) : Decision.Nothing;
        }, cancellation);

    private async Task<IReadOnlyList<IEvent>> RecordAsync(
        string vault, Origin origin, Func<VaultBook, Instant, IDocumentSession, Task<Decision>> decide, CancellationToken cancellation)
    {
        var committed = await journal.DecideAsync(vault, origin, async (book, now, session) =>
            Findings.AtPublication(book, await decide(book ?? new VaultBook(vault), now, session)), cancellation);
        foreach (object happened in committed.Select(stored => stored.Data))
        {
            if (happened is AlertRaised alert)
            {
                LogAlert(vault, $"{alert.Date:uuuu-MM-dd}", alert.Detail);
            }
            else if (PlanningEndedBy(happened) is { } planning)
            {
                await blobs.ReleaseAsync(planning, cancellation);
            }
        }

        return committed;
    }

    private static Guid? PlanningEndedBy(object happened) => happened switch
    {
        PlanDrawn drawn => drawn.Planning,
        DrawRevealed revealed => revealed.Planning,
        _ => null,
    };

    private async Task<Decision> NextAsync(VaultBook book, Instant now, IDocumentSession session, CancellationToken cancellation)
    {
        foreach (var item in Agenda.Due(book, now))
        {
            var day = book.Day(item.Date)!;
            var decision = item.DueStep switch
            {
                DueStep.Cancel => Decision.Record(DayCalledOff.Of(day, WhySetAside.VaultClosedFirst())),
                DueStep.AbandonStalePlan => Decision.Record(PlanningAbandoned.Of(
                    item.Date, day.Commitment!.Planning, WhySetAside.PlanWentStale(), day.Closed.Times.Closes)),
                DueStep.DrawFromLatestRound => await DrawFromLatestRoundAsync(book, day, now, session, cancellation),
                DueStep.StartPlanning when await IsAtWorkAsync(day, now, session, cancellation) => Decision.Nothing,
                DueStep.StartPlanning => await StartPlanningAsync(book, day, now, session, cancellation),
                DueStep.AlertNotPublished => Decision.Record(AlertRaised.Of(item.Date, WhyAlerted.NotPublished(day.Status))),
                _ => await RevealAsync(item, session, cancellation),
            };
            if (decision.Events.Count > 0)
            {
                return decision;
            }
        }

        return Decision.Nothing;
    }

    private static async Task<bool> IsAtWorkAsync(DayState day, Instant now, IQuerySession session, CancellationToken cancellation) =>
        day is { Status: DayStatus.Planning, Attempt: { } attempt }
            && PlanningRules.IsAtWork(attempt, await session.LoadAsync<LatestRound>(attempt.Planning, cancellation), now);

    private async Task<Decision> DrawFromLatestRoundAsync(
        VaultBook book, DayState day, Instant now, IDocumentSession session, CancellationToken cancellation)
    {
        try
        {
            return await session.LoadAsync<LatestRound>(day.Commitment!.Planning, cancellation) is { } latest
                ? await drawer.DecideAsync(book, day, latest.Lottery, provisional: true, now, session, cancellation)
                : Decision.Nothing;
        }
        catch (BlobMissingException)
        {
            // Swept away in an outage of more than a day. The planning must still be able to start again.
            return Decision.Nothing;
        }
    }

    private async Task<Decision> StartPlanningAsync(
        VaultBook book, DayState day, Instant now, IDocumentSession session, CancellationToken cancellation)
    {
        var events = await HistoryNewsAsync(book, day, session, cancellation);
        var history = events.Aggregate(book, (known, news) => known.After(news)).History;
        var commitment = day.Commitment;
        if (commitment is null)
        {
            var secret = new DrawSecret(Guid.NewGuid(), Draw.NewSecret());
            session.Insert(secret);
            commitment = PlanningRules.Commit(day, secret, Budget, now) with { ClosedStreets = book.ClosedStreetsOn(day.Date) };
            events.Add(commitment);
        }

        Demand[] demands = [.. day.Closed.Demands.Select(demand => demand.ForPlanning())];
        var brief = new DayBrief(day.Closed.Network, day.Date, demands, history, commitment.NotBefore, commitment.ClosedStreets)
        {
            Vehicles = day.Closed.Vehicles,
        };
        string briefHash = session.HoldBlob(commitment.Planning, brief);
        events.Add(PlanningRules.Start(day, commitment.Planning, briefHash, Budget, now));

        // Kept beyond the planning, because the day's risk is explained against the history as it then was.
        session.KeepBlob(BlobJson.BytesOf(brief));
        return Decision.Record(events);
    }

    /// <summary>What the book's history lacks. Crews' reports are taken in only before a commitment, never between its attempts.</summary>
    private async Task<List<object>> HistoryNewsAsync(VaultBook book, DayState day, IQuerySession session, CancellationToken cancellation)
    {
        List<object> news = [];
        if (day.Commitment is null && (await WatchedDays.LoadAsync(book, session, cancellation)).Correction() is { } corrected)
        {
            news.Add(corrected);
        }

        var scenario = await networks.GetAsync(day.Closed.Network, cancellation);
        if (PlanningRules.Import(book, scenario.History, day.Date) is { } imported)
        {
            news.Add(imported);
        }

        return news;
    }

    private static async Task<Decision> RevealAsync(AgendaItem item, IDocumentSession session, CancellationToken cancellation)
    {
        if (await session.LoadAsync<DrawSecret>(item.Planning, cancellation) is not { } secret)
        {
            return Decision.Nothing;
        }

        session.Delete(secret);
        session.Delete<LatestRound>(item.Planning);
        return Decision.Record(new DrawRevealed(item.Date, item.Planning, secret.Secret));
    }

    [LoggerMessage(LogLevel.Warning, "Vault {Vault}, {Date}: {Detail}")]
    private partial void LogAlert(string vault, string date, string detail);
}
