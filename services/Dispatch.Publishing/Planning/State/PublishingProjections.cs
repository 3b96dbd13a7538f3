using Dispatch.Platform;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Events.Aggregation;
using Marten.Events.Projections;

namespace Dispatch.Publishing;

/// <summary>One day, finished or not, for those who read it.</summary>
/// <param name="Id">The key of its day.</param>
internal sealed record DayRecord(string Id, DayState State)
{
    /// <summary>Stored with the rest, so that one query finds the published days that have something due.</summary>
    public long? DueUnixMilliseconds =>
        PublishedDay.Of(State) is { } day ? OperationsAgenda.Of(day).Min(duty => (long?)duty.Due.ToUnixTimeMilliseconds()) : null;

    public static async Task<DayState?> LoadAsync(IQuerySession session, DayPath day, CancellationToken cancellation) =>
        (await session.LoadAsync<DayRecord>(day.Key, cancellation))?.State;
}

/// <summary>All inline: they commit with their events, so a decision never reads a state that lags.</summary>
internal static class PublishingProjections
{
    public static void AddTo(StoreOptions store)
    {
        store.Projections.Add(new Books(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Days(), ProjectionLifecycle.Inline);
        store.RegisterDocumentType<DrawSecret>();
        store.RegisterDocumentType<LatestRound>();
        store.RegisterDocumentType<Webhook>();
        store.Schema.For<VaultBook>().Duplicate(book => book.DueUnixMilliseconds);
        store.Schema.For<DayRecord>().Duplicate(day => day.DueUnixMilliseconds);
    }

    private sealed class Books : SingleStreamProjection<VaultBook, string>
    {
        // Reports and readings are most of the events, and leave the book as it is.
        public Books()
        {
            var types = PublishingEvents.Schema.Types;
            foreach (var type in types.Where(type => type != typeof(RoutesRead) && !type.IsSubclassOf(typeof(OperationsEvent))))
            {
                IncludeType(type);
            }
        }

        public override VaultBook Evolve(VaultBook? snapshot, string id, IEvent e) => (snapshot ?? new VaultBook(id)).After(e.Data);
    }

    private sealed class Days : MultiStreamProjection<DayRecord, string>
    {
        public Days() => CustomGrouping((_, events, grouping) =>
        {
            foreach (var stored in events.Where(stored => stored.Data is IDayEvent))
            {
                grouping.AddEvent(new DayPath(stored.StreamKey!, ((IDayEvent)stored.Data).Date).Key, stored);
            }

            return Task.CompletedTask;
        });

        public override DayRecord Evolve(DayRecord? snapshot, string id, IEvent e) =>
            new(id, DayState.Fold(snapshot?.State, (IDayEvent)e.Data));
    }
}
