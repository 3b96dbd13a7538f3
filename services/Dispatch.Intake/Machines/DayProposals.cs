using Dispatch.Api.Demands;
using Dispatch.Domain.Networks;
using Dispatch.Machines.Orders;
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

    /// <summary>An acceptance lapses when its machine can no longer take the amount, and the machine is decided afresh.</summary>
    public DayProposals On(Network network) =>
        this with { Accepted = [.. Accepted.Where(accepted => Machine.Takes(network.SiteOf(accepted.Proposal.Site), accepted.Deliver))] };

    public decimal AmountOf(Proposal order) => AcceptedFor(order.Site)?.Deliver ?? order.Deliver;

    public DayProposals With(OrdersProposed proposed) => this with { Orders = proposed.Orders, Machines = proposed.Machines };

    public DayProposals With(ProposalAccepted accepted) =>
        this with { Accepted = [.. Accepted.Where(other => other.Proposal.Site != accepted.Proposal.Site), accepted] };
}
