using Dispatch.Api.Plans;
using Dispatch.Api.Reports;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Reports.Driven;

/// <summary>What became of one of a day's orders or emergencies.</summary>
/// <param name="Moved">Its share of what changed hands at its visits.</param>
/// <param name="Visit">The one that its status goes by; null if no van was sent.</param>
/// <param name="Reason">Why it failed, or was not served.</param>
internal sealed record OrderOutcome(Demand Order, bool IsEmergency, OrderStatus Status, Amounts Moved, Visit? Visit, string? Reason)
{
    /// <summary>In the order of the close, and then the emergencies. One that was corrected before any cash moved is left out.</summary>
    public static List<OrderOutcome> AllOf(DayState state)
    {
        if (PublishedDay.Of(state) is { } day)
        {
            return AllOf(day);
        }

        bool isCancelled = state.Status == DayStatus.Cancelled;
        var status = isCancelled ? OrderStatus.Cancelled : OrderStatus.Unserved;
        var orders = state.IsClosed() ? state.Closed.Demands : [];
        return [.. orders.Select(order => new OrderOutcome(order, false, status, Amounts.None, null, isCancelled ? state.Reason : null))];
    }

    private static List<OrderOutcome> AllOf(PublishedDay day)
    {
        var orders = day.State.Closed.Demands.Select(order => (Consignment: Consignment.Of(order), Order: order))
            .Concat(day.Log.Emergencies.Select(emergency => (Consignment: emergency, Order: day.OrderOf(emergency))));
        var shares = Visits.Of(day).SelectMany(SharesOf).ToLookup(share => share.Id);
        var corrected = day.Log.EmergencyPosts.Select(post => post.Replaces).ToHashSet();
        return
        [
            .. from each in orders
               let outcome = Of(day, each.Consignment, each.Order, [.. shares[each.Consignment.Id]])
               where outcome.Status == OrderStatus.Served || !corrected.Contains(each.Consignment)
               select outcome,
        ];
    }

    private static OrderOutcome Of(PublishedDay day, Consignment consignment, Demand order, List<Share> shares)
    {
        var moved = shares.Aggregate(Amounts.None, (sum, share) => sum.Plus(share.Moved));
        var visits = shares.ConvertAll(share => share.Visit);
        var outcome = new OrderOutcome(order, consignment.IsEmergency, OrderStatus.Unserved, moved, Visit: null, Reason: null);
        bool isCancelled = day.Log.Cancelled.Contains(consignment);
        if (shares.Find(share => share.Moved != Amounts.None || (share.Visit.IsServed && share.IsListed && !isCancelled)) is { } served)
        {
            return outcome with { Status = OrderStatus.Served, Visit = served.Visit };
        }

        if (isCancelled)
        {
            return outcome with { Status = OrderStatus.Cancelled };
        }

        var awaited = shares.Find(share => share.IsListed && share.Visit.Report is null && !day.Log.HasBrokenDown(share.Visit.Log));
        if (awaited is not null)
        {
            return outcome with { Status = OrderStatus.Unreported, Visit = awaited.Visit };
        }

        if (visits.FindLast(visit => visit.Report?.Failed is not null) is { } failed)
        {
            return outcome with { Status = OrderStatus.Failed, Visit = failed, Reason = failed.Report!.Failed };
        }

        var left = day.Plan.Unserved.FirstOrDefault(unserved => unserved.Site == order.Site);
        return outcome with { Reason = day.Log.Cancellation?.Reason ?? left?.Reason };
    }

    // Each consignment of a stop gets its own amounts in turn, and the last all that is left.
    private static IEnumerable<Share> SharesOf(Visit visit)
    {
        var left = new Amounts(visit.Given ?? 0, visit.Taken ?? 0);
        var consignments = visit.Stop.Consignments;
        if (consignments.Count == 0)
        {
            yield return new(new(visit.Site, visit.Number), visit, left, IsListed: false);
        }

        foreach (var (index, consignment) in consignments.Index())
        {
            var share = index == consignments.Count - 1 ? left : left.AtMost(Amounts.Of([consignment]));
            left = left.Less(share);
            yield return new(consignment.Id, visit, share, IsListed: true);
        }
    }

    /// <param name="IsListed">The stop is still for this consignment. If not, it was emptied with the van on its way.</param>
    private sealed record Share(ConsignmentId Id, Visit Visit, Amounts Moved, bool IsListed);
}
