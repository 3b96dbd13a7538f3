using Dispatch.Platform.Events;
using JasperFx.Events;
using JasperFx.Events.Projections;
using Marten;
using Marten.Events.Aggregation;
using Marten.Events.Projections;

namespace Dispatch.Intake.Machines;

internal static class MachineProjections
{
    public static void AddTo(StoreOptions store)
    {
        MachineEvents.Schema.MapNames(store);
        store.Projections.Add(new MachineBooks(), ProjectionLifecycle.Inline);
        store.Projections.Add(new MachineLogs(), ProjectionLifecycle.Inline);
        store.Schema.For<FillingSecret>();
        store.Schema.For<MachineOutlooks>();
    }

    private sealed class MachineBooks : SingleStreamProjection<MachineBook, string>
    {
        public MachineBooks()
        {
            IncludeType<MachineReported>();
            IncludeType<MachineVisited>();
            IncludeType<MachineCostsSet>();
        }

        public override MachineBook? Evolve(MachineBook? snapshot, string id, IEvent e) =>
            MachineStream.IsOne(id) ? (snapshot ?? MachineBook.Blank(id)).After(e.Data) : null;
    }

    private sealed class MachineLogs : MultiStreamProjection<MachineLog, string>
    {
        public MachineLogs()
        {
            Identity<IEvent<MachineReported>>(e => MachineLog.IdOf(e.StreamKey!, e.Data.Site));
            Identity<IEvent<MachineVisited>>(e => MachineLog.IdOf(e.StreamKey!, e.Data.Site));
        }

        public override MachineLog Evolve(MachineLog? snapshot, string id, IEvent e) => (snapshot ?? MachineLog.Blank(id)).After(e.Data);
    }
}
