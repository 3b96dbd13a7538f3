using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>What becomes of proposed orders, as pure functions of the state, the request and the time.</summary>
internal static class ProposalRules
{
    private const double WorryingDryChance = 0.15;
    private const double CheapShareOfUsual = 0.85;

    /// <summary>A proposal that a person has accepted or declined stays as it was, so that they can think again.</summary>
    public static Decision Propose(DemandSheet sheet, IEnumerable<MachineOrder> orders, IReadOnlyList<string> machines, Instant now)
    {
        if (ClosingRules.RefuseChanges(sheet.Calendar, sheet.Date, now) is not null)
        {
            return Decision.Nothing;
        }

        var before = sheet.Proposals;
        var kept = before.Orders.Where(order => IsDecided(sheet, order.Site));
        Proposal[] proposals =
            [.. kept.UnionBy(orders.Select(ProposalOf), order => order.Site).OrderBy(order => order.Site, StringComparer.Ordinal)];
        bool isSame = proposals.Select(Gist).SequenceEqual(before.Orders.Select(Gist)) && machines.SequenceEqual(before.Machines);
        return isSame
            ? Decision.Nothing
            : Decision.Record(new OrdersProposed(sheet.Date, proposals, machines, sheet.Calendar.TimesOf(sheet.Date).Closes));

        static (string, decimal, ProposalReason) Gist(Proposal order) => (order.Site, order.Deliver, order.Reason);
    }

    public static Decision Accept(DemandSheet sheet, string site, decimal deliver, Precondition seen, string by, Instant now)
    {
        if (ClosingRules.RefuseChanges(sheet.Calendar, sheet.Date, now) is { } closed)
        {
            return closed;
        }

        var machine = Machine.AllOf(sheet.Network).FirstOrDefault(machine => machine.Site.Id == site);
        if (machine is null || sheet.Proposals.For(site) is not { } proposal)
        {
            return Refusal.NotFound(WhyNotOrdered.NoProposal(site));
        }

        var entry = sheet.EntryOf(site);
        if (entry.Slip.Editors.Count > 0 || entry.Source == DemandSource.Standing)
        {
            return Refusal.Conflict(WhyNotOrdered.PostWins(site));
        }

        if (deliver <= 0 || deliver > machine.Capacity || deliver % machine.Cassette != 0)
        {
            return Refusal.Conflict(WhyNotOrdered.NotWholeCassettes(site));
        }

        if (entry.Source == DemandSource.Proposed && sheet.Proposals.AcceptedFor(site)?.Deliver == deliver)
        {
            return Decision.Nothing;
        }

        return DemandRules.Outdated(entry, seen)
            ?? Decision.Record(new ProposalAccepted(sheet.Date, proposal, deliver, by, sheet.Calendar.TimesOf(sheet.Date).Closes));
    }

    /// <summary>Whether the machine's day is out of the proposals' hands.</summary>
    public static bool IsDecided(DemandSheet sheet, string site) =>
        sheet.EntryOf(site).Source is DemandSource.Posted or DemandSource.Withdrawn or DemandSource.Standing
        || sheet.Proposals.AcceptedFor(site) is not null;

    private static Proposal ProposalOf(MachineOrder order) => new(
        order.Machine.Site.Id, order.Amount, ReasonOf(order), order.NextVisit, Math.Round(order.DryChance, 3), Math.Round(order.StopCost),
        Math.Round(order.UsualStopCost));

    private static ProposalReason ReasonOf(MachineOrder order) => order switch
    {
        { DryChance: >= WorryingDryChance } => ProposalReason.RunsDry,
        _ when order.StopCost <= CheapShareOfUsual * order.UsualStopCost => ProposalReason.OnTheWay,
        { Chance: < 1 } => ProposalReason.Drawn,
        _ => ProposalReason.Cheapest,
    };
}
