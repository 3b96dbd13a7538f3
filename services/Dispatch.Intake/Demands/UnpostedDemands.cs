using Dispatch.Domain;
using JasperFx.Events;
using Marten;
using Marten.Events.Projections;
using NodaTime;

namespace Dispatch.Intake;

/// <param name="Taken">The sites whose leftovers a later day has closed with, or declined.</param>
internal sealed record Leftovers(LocalDate Date, int Revision, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Taken);

/// <summary>
/// What a vault's next days will hold without anyone posting it. A leftover belongs to no date, so it opens no day by itself: it goes
/// to whichever day closes next.
/// </summary>
/// <param name="Id">The vault's id.</param>
internal sealed record UnpostedDemands(
    string Id, IReadOnlyList<StandingDemand> Standing, IReadOnlyList<Leftovers> Leftovers, IReadOnlyList<DemandDeclined> Declined)
{
    // For so long, a late or repeated message about a day is known for what it is.
    private const int DaysRemembered = 60;

    public static async Task<UnpostedDemands> LoadAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<UnpostedDemands>(vault, cancellation) ?? new(vault, [], [], []);

    public StandingDemand? StandingOf(string site) => Standing.FirstOrDefault(standing => standing.Demand.Site == site);

    public UnpostedDemands After(object happened) => happened switch
    {
        StandingDemandSet set =>
            this with { Standing = [.. Standing.Where(other => other.Demand.Site != set.Standing.Demand.Site), set.Standing] },
        StandingDemandEnded ended => this with { Standing = [.. Standing.Where(other => other.Demand.Site != ended.Site)] },
        DemandDeclined declined => this with { Declined = [.. Declined, declined] },
        LeftoversReceived left => this with
        {
            Leftovers =
            [
                .. Leftovers.Where(other => other.Date != left.Date),
                new(left.Date, left.Revision, left.Demands, Leftovers.FirstOrDefault(other => other.Date == left.Date)?.Taken ?? []),
            ],
        },
        DayClosed closed => this with
        {
            Declined = [.. Declined.Where(declined => declined.Date > closed.Date.PlusDays(-DaysRemembered))],
            Leftovers =
            [
                .. Leftovers.Where(left => left.Date > closed.Date.PlusDays(-DaysRemembered)).Select(left =>
                    left.Date < closed.Date
                        ? left with { Taken = [.. left.Taken.Union(left.Demands.Select(demand => demand.Site))] }
                        : left),
            ],
        },
        _ => this,
    };

    internal sealed class Projection : MultiStreamProjection<UnpostedDemands, string>
    {
        public Projection()
        {
            Identity<IEvent<StandingDemandSet>>(e => e.StreamKey!);
            Identity<IEvent<StandingDemandEnded>>(e => e.StreamKey!);
            Identity<IEvent<LeftoversReceived>>(e => e.StreamKey!);
            Identity<IEvent<DemandDeclined>>(e => e.StreamKey!);
            Identity<IEvent<DayClosed>>(e => e.StreamKey!);
        }

        public override UnpostedDemands Evolve(UnpostedDemands? snapshot, string id, IEvent e) =>
            (snapshot ?? new(id, [], [], [])).After(e.Data);
    }
}
