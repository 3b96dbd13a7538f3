using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Intake.Machines;
using Dispatch.Intake.Maps;
using Dispatch.Intake.People;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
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
        store.Projections.Add(new Rosters(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Slips(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Closings(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Unposted(), ProjectionLifecycle.Inline);
        store.Projections.Add(new Usuals(), ProjectionLifecycle.Inline);
        store.Schema.For<MeasuringProgress>();
        MachineProjections.AddTo(store);
        store.Schema.For<DemandSlip>().Index(slip => slip.Day);
    }

    private static DayPath DayOf(IEvent stored, LocalDate date) => new(stored.StreamKey!, date);

    private sealed class Calendars : SingleStreamProjection<Calendar, string>
    {
        public override Calendar? Evolve(Calendar? snapshot, string id, IEvent e) =>
            MachineStream.IsOne(id) ? null : Calendar.Fold(snapshot, id, e.Data);
    }

    private sealed class Slips : MultiStreamProjection<DemandSlip, string>
    {
        public Slips()
        {
            Identity<IEvent<DemandPosted>>(IdOf);
            Identity<IEvent<DemandCorrected>>(IdOf);
            Identity<IEvent<DemandRevalued>>(IdOf);
            Identity<IEvent<DemandWithdrawn>>(IdOf);
            Identity<IEvent<DemandPostponed>>(IdOf);
            Identity<IEvent<DemandRestored>>(IdOf);
        }

        public override DemandSlip Evolve(DemandSlip? snapshot, string id, IEvent e) =>
            (snapshot ?? DemandSlip.ConcernedBy(e.StreamKey!, e.Data)!).After(e.Data);

        private static string IdOf(IEvent stored) => DemandSlip.ConcernedBy(stored.StreamKey!, stored.Data)!.Id;
    }

    private sealed class Closings : MultiStreamProjection<LatestClosing, string>
    {
        public Closings()
        {
            Identity<IEvent<DayClosed>>(e => DayOf(e, e.Data.Date).Key);
            Identity<IEvent<CloseTakenBack>>(e => DayOf(e, e.Data.Date).Key);
            Identity<IEvent<DayDropped>>(e => DayOf(e, e.Data.Date).Key);
        }

        public override LatestClosing? Evolve(LatestClosing? snapshot, string id, IEvent e) => LatestClosing.Fold(snapshot, id, e.Data);
    }

    private sealed class Unposted : MultiStreamProjection<UnpostedDemands, string>
    {
        public Unposted()
        {
            Identity<IEvent<StandingDemandSet>>(e => e.StreamKey!);
            Identity<IEvent<StandingDemandEnded>>(e => e.StreamKey!);
            Identity<IEvent<OrdersProposed>>(e => e.StreamKey!);
            Identity<IEvent<ProposalAccepted>>(e => e.StreamKey!);
            Identity<IEvent<LeftoversReceived>>(e => e.StreamKey!);
            Identity<IEvent<LeftoverSettled>>(e => e.StreamKey!);
            Identity<IEvent<DemandDeclined>>(e => e.StreamKey!);
            Identity<IEvent<DemandPostponed>>(e => e.StreamKey!);
            Identity<IEvent<DemandRestored>>(e => e.StreamKey!);
            Identity<IEvent<DayClosed>>(e => e.StreamKey!);
        }

        public override UnpostedDemands Evolve(UnpostedDemands? snapshot, string id, IEvent e) =>
            (snapshot ?? UnpostedDemands.None(id)).After(e.Data);
    }

    private sealed class Usuals : MultiStreamProjection<UsualDemands, string>
    {
        public Usuals()
        {
            Identity<IEvent<DayClosed>>(e => e.StreamKey!);
            Identity<IEvent<CloseTakenBack>>(e => e.StreamKey!);
        }

        public override UsualDemands Evolve(UsualDemands? snapshot, string id, IEvent e) =>
            (snapshot ?? UsualDemands.None(id)).After(e.Data);
    }
}
