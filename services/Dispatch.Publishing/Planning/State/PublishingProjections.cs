using Dispatch.Platform.Http;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Notices;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Planning.Decisions;
using Dispatch.Publishing.Reports.Driven;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Events.Aggregation;
using Marten.Events.Projections;

namespace Dispatch.Publishing.Planning.State;

/// <summary>All inline: they commit with their events, so a decision never reads a state that lags.</summary>
internal static class PublishingProjections
{
    public static void AddTo(StoreOptions store)
    {
        store.Projections.Add(new Books(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Days(), ProjectionLifecycle.Inline, nameof(DayRecord), rebuild =>
        {
            rebuild.DeleteViewTypeOnTeardown<DayRecord>();
            rebuild.DeleteViewTypeOnTeardown<TripRecord>();
            rebuild.DeleteViewTypeOnTeardown<LeftoverRecord>();
            rebuild.DeleteViewTypeOnTeardown<LatestDayEvent>();
            rebuild.DeleteViewTypeOnTeardown<DayReferences>();
            rebuild.DeleteViewTypeOnTeardown<DayReport>();
            rebuild.DeleteViewTypeOnTeardown<CustodyRecord>();
            rebuild.DeleteViewTypeOnTeardown<SignatureRecord>();
        });
        store.RegisterDocumentType<LeftoverRecord>();
        store.RegisterDocumentType<SignatureRecord>();
        store.RegisterDocumentType<LatestDayEvent>();
        store.RegisterDocumentType<DayReferences>();
        store.RegisterDocumentType<LabelSeries>();
        store.RegisterDocumentType<DrawSecret>();
        store.RegisterDocumentType<LatestRound>();
        store.RegisterDocumentType<Webhook>();
        store.Schema.For<VaultBook>().Duplicate(book => book.DueUnixMilliseconds);
        store.Schema.For<CustodyRecord>().Duplicate(day => day.Vault).Duplicate(day => day.Cases).Duplicate(day => day.OpenCases);
        store.Schema.For<DayReport>().Duplicate(day => day.LatestEvent).Duplicate(day => day.Edition).Duplicate(day => day.IsClosed)
            .Duplicate(day => day.ClosesUnixMilliseconds).Duplicate(day => day.Currency!);
        store.Schema.For<TripRecord>().Duplicate(trip => trip.DayKey).Duplicate(trip => trip.DueUnixMilliseconds);

        // Nothing reads the revisions, but release 1.0's table has their column.
        store.Schema.For<DayRecord>().UseNumericRevisions(true).Duplicate(day => day.DueUnixMilliseconds);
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

    private sealed class Days : IProjection
    {
        public async Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation)
        {
            var days = events.Where(stored => stored.Data is IDayEvent)
                .GroupBy(stored => new DayPath(stored.StreamKey!, ((IDayEvent)stored.Data).Date).Key);
            foreach (var ofDay in days)
            {
                var happened = ofDay.Select(each => (IDayEvent)each.Data).ToList();
                var stored = (await DayRecords.LoadAsync(operations, [ofDay.Key], cancellation)).SingleOrDefault();
                var state = happened.Aggregate(stored?.Join(), DayState.Fold)!;
                DayRecords.Split(ofDay.Key, state).StoreOver(stored, operations);
                operations.Store(new LatestDayEvent(ofDay.Key, ofDay.Last().Id));
                if (happened.Exists(each => each is DayReceived or EmergencyPosted))
                {
                    operations.Store(DayReferences.Of(ofDay.Key, state));
                }

                foreach (var signed in happened.OfType<ReceiptGiven>().Where(receipt => receipt.Signature is not null))
                {
                    operations.Store(new SignatureRecord(SignatureRecord.IdOf(ofDay.Key, signed.Site, signed.Visit), signed.Signature!));
                }
            }
        }
    }
}
