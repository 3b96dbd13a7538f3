using Dispatch.Intake.Machines;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>
/// What a vault's next days will hold without anyone posting it. A leftover belongs to no date, so it opens no day by itself: it goes
/// to whichever day closes next.
/// </summary>
/// <param name="Id">The vault's id.</param>
internal sealed record UnpostedDemands(
    string Id, IReadOnlyList<StandingDemand> Standing, IReadOnlyList<Leftovers> Leftovers, IReadOnlyList<DemandDeclined> Declined)
{
    /// <summary>For so many days, a late or repeated message about one is known for what it is.</summary>
    public const int DaysRemembered = 60;

    // Enough for a day that is opened again to find its own.
    private const int ProposedDaysKept = 7;

    public IReadOnlyList<DayProposals> Proposals { get; init; } = [];

    public static UnpostedDemands None(string vault) => new(vault, [], [], []);

    public static async Task<UnpostedDemands> LoadAsync(IQuerySession session, string vault, CancellationToken cancellation) =>
        await session.LoadAsync<UnpostedDemands>(vault, cancellation) ?? None(vault);

    public StandingDemand? StandingOf(string site) => Standing.FirstOrDefault(standing => standing.Demand.Site == site);

    public DayProposals ProposalsFor(LocalDate date) => Proposals.FirstOrDefault(day => day.Date == date) ?? DayProposals.None(date);

    public Leftovers LeftoversOf(LocalDate date, bool postponed = false) =>
        Leftovers.FirstOrDefault(left => left.Date == date && left.Postponed == postponed)
        ?? Dispatch.Intake.Demands.Leftovers.None(date, postponed);

    public UnpostedDemands After(object happened) => happened switch
    {
        StandingDemandSet set => this with { Standing = [.. StandingBesides(set.Standing.Demand.Site), set.Standing] },
        StandingDemandEnded ended => this with { Standing = [.. StandingBesides(ended.Site)] },
        DemandDeclined declined => this with { Declined = [.. Declined, declined] },
        OrdersProposed proposed => With(ProposalsFor(proposed.Date).With(proposed)),
        ProposalAccepted accepted => With(ProposalsFor(accepted.Date).With(accepted)) with
        {
            Declined = [.. Declined.Where(declined => declined.Date != accepted.Date || declined.Site != accepted.Proposal.Site)],
        },
        LeftoversReceived received => With(LeftoversOf(received.Date).Revised(received)),
        DemandPostponed order => With(LeftoversOf(order.Date, postponed: true).WithOrder(order.Demand)),
        LeftoverSettled settled => WithSettled(settled),
        DemandRestored restored => this with { Leftovers = [.. Leftovers.Select(left => left.Restored(restored.Date, restored.Site))] },
        DayClosed closed => AfterCloseOf(closed.Date),
        _ => this,
    };

    private IEnumerable<StandingDemand> StandingBesides(string site) => Standing.Where(standing => standing.Demand.Site != site);

    private UnpostedDemands WithSettled(LeftoverSettled settled)
    {
        var left = LeftoversOf(settled.From, settled.Postponed);
        return With(left with { Settled = [.. left.Settled, settled] });
    }

    private UnpostedDemands With(DayProposals changed) =>
        this with { Proposals = [.. Proposals.Where(day => day.Date != changed.Date).Append(changed).TakeLast(ProposedDaysKept)] };

    private UnpostedDemands With(Leftovers changed) =>
        this with { Leftovers = [.. Leftovers.Where(left => left.Date != changed.Date || left.Postponed != changed.Postponed), changed] };

    // Leftovers are forgotten by count. By date, the close of a mistyped year would forget all that its reopening must give back.
    private UnpostedDemands AfterCloseOf(LocalDate date) => this with
    {
        Declined = [.. Declined.Where(declined => declined.Date > date.PlusDays(-DaysRemembered))],
        Leftovers = [.. Leftovers.OrderBy(left => left.Date).TakeLast(DaysRemembered).Select(left => left.AfterCloseOf(date))],
    };
}
