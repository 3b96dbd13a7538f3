using JasperFx.Events;
using Marten.Events.Projections;

namespace Dispatch.Intake.People;

internal sealed class Rosters : MultiStreamProjection<Roster, string>
{
    public Rosters()
    {
        Identity<IEvent<VaultFounded>>(e => e.StreamKey!);
        Identity<IEvent<PersonInvited>>(e => e.StreamKey!);
        Identity<IEvent<PersonInvitedAgain>>(e => e.StreamKey!);
        Identity<IEvent<PersonJoined>>(e => e.StreamKey!);
        Identity<IEvent<PersonChanged>>(e => e.StreamKey!);
        Identity<IEvent<PersonRemoved>>(e => e.StreamKey!);
        Identity<IEvent<SafeguardsSet>>(e => e.StreamKey!);
        Identity<IEvent<ApprovalRequested>>(e => e.StreamKey!);
        Identity<IEvent<ApprovalGiven>>(e => e.StreamKey!);
        Identity<IEvent<ApprovalRefused>>(e => e.StreamKey!);
    }

    public override Roster Evolve(Roster? snapshot, string id, IEvent e) => (snapshot ?? new Roster(id)).After(e.Data);
}
