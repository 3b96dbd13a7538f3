using Dispatch.Api.Demands;
using Dispatch.Platform.Events;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>The day's proposed orders, in place of any before. They tell which machines a van will call at, so they are withheld.</summary>
/// <param name="Machines">All that were looked at. Nobody need post for them.</param>
internal sealed record OrdersProposed(LocalDate Date, IReadOnlyList<Proposal> Orders, IReadOnlyList<string> Machines, Instant WithheldUntil)
    : IWithheld;

/// <summary>A dispatcher has fixed a proposed order, as it was or with another amount. Later proposals leave it alone.</summary>
internal sealed record ProposalAccepted(LocalDate Date, Proposal Proposal, decimal Deliver, string By, Instant WithheldUntil) : IWithheld;

/// <summary>One day's proposed orders as they stand.</summary>
internal sealed record DayProposals(
    LocalDate Date, IReadOnlyList<Proposal> Orders, IReadOnlyList<string> Machines, IReadOnlyList<ProposalAccepted> Accepted)
{
    public static DayProposals None(LocalDate date) => new(date, [], [], []);

    public ProposalAccepted? AcceptedFor(string site) => Accepted.FirstOrDefault(accepted => accepted.Proposal.Site == site);

    public Proposal? For(string site) => Orders.FirstOrDefault(order => order.Site == site);

    public DayProposals With(OrdersProposed proposed) => this with { Orders = proposed.Orders, Machines = proposed.Machines };

    public DayProposals With(ProposalAccepted accepted) =>
        this with { Accepted = [.. Accepted.Where(other => other.Proposal.Site != accepted.Proposal.Site), accepted] };
}
