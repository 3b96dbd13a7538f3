using Dispatch.Api.Demands;
using Dispatch.Domain;
using Dispatch.Domain.Orders;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>All that one day has left undone, and the account of where it went. What has not come to an end is waiting.</summary>
/// <param name="Taken">The sites whose leftovers a close of release 1.0 took, with no account of the amounts.</param>
internal sealed record Leftovers(LocalDate Date, int Revision, IReadOnlyList<Demand> Demands, IReadOnlyList<string> Taken)
{
    /// <summary>These are orders for a holiday. The same date may have a plan's leftovers besides.</summary>
    public bool Postponed { get; init; }

    public IReadOnlyList<LeftoverSettled> Settled { get; init; } = [];

    /// <summary>False if release 1.0 stored it, in which a withdrawal declined a leftover and settled nothing.</summary>
    public bool KeepsAccount { get; init; }

    public static Leftovers None(LocalDate date, bool postponed) => new(date, 0, [], []) { Postponed = postponed, KeepsAccount = true };

    public IEnumerable<Demand> Waiting()
    {
        var settled = Settled.ToLookup(end => end.Site);
        foreach (var offered in Demands.ExceptBy(Taken, demand => demand.Site))
        {
            var ends = settled[offered.Site];
            decimal deliver = Math.Max(0, offered.Deliver - ends.Sum(end => end.Deliver));
            decimal collect = Math.Max(0, offered.Collect - ends.Sum(end => end.Collect));
            if (deliver > 0 || collect > 0 || !ends.Any())
            {
                yield return offered.For(deliver, collect);
            }
        }
    }

    /// <summary>Carried to a later day, and since then served after all, or taken back with their plan.</summary>
    public IEnumerable<LeftoverSettled> Recalled() =>
        Settled.Where(end => end.End == LeftoverEnd.Carried).ExceptBy(Demands.Select(demand => demand.Site), end => end.Site);

    // Once a site has nothing left over, what was declined or replaced there must not count against its next leftover.
    public Leftovers Revised(LeftoversReceived received)
    {
        var sites = received.Demands.Select(demand => demand.Site).ToHashSet();
        return this with
        {
            Revision = received.Revision,
            Demands = received.Demands,
            Settled = [.. Settled.Where(end => end.End == LeftoverEnd.Carried || sites.Contains(end.Site))],
        };
    }

    public Leftovers Without(Func<string, bool> isHidden) => this with
    {
        Demands = [.. Demands.Where(demand => !isHidden(demand.Site))],
        Settled = [.. Settled.Where(end => !isHidden(end.Site))],
    };

    public Leftovers WithOrder(Demand order)
    {
        var total = DemandSums.Total(Demands.Where(demand => demand.Site == order.Site).Append(order));
        return this with { Demands = [.. Demands.Where(demand => demand.Site != order.Site), total] };
    }

    /// <summary>What the close of that day took at that site waits again. What a person declined stays declined.</summary>
    public Leftovers Restored(LocalDate date, string site) =>
        this with { Settled = [.. Settled.Where(end => end.Date != date || end.Site != site || end.End == LeftoverEnd.Declined)] };

    /// <summary>A close of release 1.0 takes all that waits. A later one has settled it by then, and leaves nothing to take.</summary>
    public Leftovers AfterCloseOf(LocalDate date) =>
        Date < date ? this with { Taken = [.. Taken, .. Waiting().Select(demand => demand.Site)] } : this;
}
