using Dispatch.Domain;
using Dispatch.Platform;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Events.Aggregation;
using Marten.Events.Projections;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>All inline: they commit with their events, so a decision never reads a state that lags.</summary>
internal static class IntakeProjections
{
    public static void AddTo(StoreOptions store)
    {
        store.Projections.Add(new Calendars(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Slips(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Closings(), ProjectionLifecycle.Inline);
        store.Projections.Add(new UnpostedDemands.Projection(), ProjectionLifecycle.Inline);
        store.Schema.For<DemandSlip>().Index(slip => slip.Day);
    }

    private static DayPath DayOf(IEvent stored, LocalDate date) => new(stored.StreamKey!, date);

    private sealed class Calendars : SingleStreamProjection<Calendar, string>
    {
        public override Calendar Evolve(Calendar? snapshot, string id, IEvent e) => Calendar.Fold(snapshot, id, e.Data);
    }

    private sealed class Slips : MultiStreamProjection<DemandSlip, string>
    {
        public Slips()
        {
            Identity<IEvent<DemandPosted>>(e => DemandSlip.IdOf(DayOf(e, e.Data.Date), e.Data.Demand.Site));
            Identity<IEvent<DemandCorrected>>(e => DemandSlip.IdOf(DayOf(e, e.Data.Date), e.Data.Demand.Site));
            Identity<IEvent<DemandWithdrawn>>(e => DemandSlip.IdOf(DayOf(e, e.Data.Date), e.Data.Site));
        }

        public override DemandSlip? Evolve(DemandSlip? snapshot, string id, IEvent e)
        {
            return e.Data switch
            {
                DemandPosted posted => Slip(posted.Date, posted.Demand, posted.By),
                DemandCorrected corrected => Slip(corrected.Date, corrected.Demand, corrected.By),
                DemandWithdrawn withdrawn => Slip(withdrawn.Date, null, withdrawn.By),
                _ => snapshot,
            };

            DemandSlip Slip(LocalDate date, Demand? demand, string by) =>
                new(id, DayOf(e, date).Key, demand, [.. (snapshot?.Editors ?? []).Union([by])]);
        }
    }

    private sealed class Closings : MultiStreamProjection<LatestClosing, string>
    {
        public Closings()
        {
            Identity<IEvent<DayClosed>>(e => DayOf(e, e.Data.Date).Key);
            Identity<IEvent<DayDropped>>(e => DayOf(e, e.Data.Date).Key);
        }

        public override LatestClosing? Evolve(LatestClosing? snapshot, string id, IEvent e) => (snapshot, e.Data) switch
        {
            (_, DayClosed closed) => new(id, closed.Closing, closed.Demands.Count, closed.Editors),
            (not null, DayDropped) => snapshot with { Dropped = true },
            _ => snapshot,
        };
    }
}
