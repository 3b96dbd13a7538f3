using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Orders;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>
/// What a published day leaves undone. An emergency for a site whose demand is unserved, has failed or was delivered short asks for that
/// same cash again, so it makes up for it, and is not added to it.
/// </summary>
internal static class LeftoverRules
{
    public static IReadOnlyList<Demand> Of(PublishedDay day) =>
        [.. Undone(day).GroupBy(consignment => consignment.Site).Select(ofSite => LeftAt(day, ofSite)).OfType<Demand>()];

    /// <summary>How much of what is undone at its site a new emergency would make up for; null if nothing.</summary>
    /// <param name="corrected">The emergency that it replaces.</param>
    public static Amounts? MadeUpForBy(PublishedDay day, Demand emergency, Consignment? corrected)
    {
        var failed = day.Reported(report => report.Failed is not null).Concat(Remainders(day)).ToHashSet();
        var missed = Undone(day).Where(undone => undone.Site == emergency.Site && (!undone.IsEmergency || failed.Contains(undone)));
        var others = MakingUp(day, emergency.Site).Where(post => post.Consignment != corrected);
        var amounts = Amounts.Of(missed).Less(TotalOf(others)).AtMost(new(emergency.Deliver, emergency.Collect));
        return amounts == Amounts.None ? null : amounts;
    }

    /// <summary>The unserved demands that an emergency makes up for, wholly or in part. To serve one would move that cash twice.</summary>
    public static IReadOnlyList<Consignment> MadeUpFor(PublishedDay day) =>
        [.. day.Unserved.Where(unserved => !unserved.IsEmergency && MakingUp(day, unserved.Site).Count > 0)];

    public static IEnumerable<Consignment> ServedOrOnTheWay(PublishedDay day) =>
        from log in day.Log.Trips
        from outcome in log.Outcomes()
        where outcome.Report is { } report ? report.Failed is null : !day.Log.HasBrokenDown(log)
        from consignment in outcome.Stop.Consignments
        select consignment;

    /// <summary>What a waiting change would serve. It is not left over yet.</summary>
    public static IEnumerable<Consignment> Promised(PublishedDay day) =>
        (day.Log.Pending?.Changed ?? []).SelectMany(trip => trip.Stops.Skip(trip.FixedLegs)).SelectMany(stop => stop.Consignments);

    /// <summary>What branches say was served. To offer it again would send that cash twice, even if the crew reported a failure.</summary>
    public static IEnumerable<Consignment> Confirmed(PublishedDay day) =>
        Visits.Of(day).Where(visit => visit.IsConfirmed).SelectMany(visit => visit.Stop.Consignments);

    private static IEnumerable<Consignment> Undone(PublishedDay day) =>
        day.Consignments.Except(ServedOrOnTheWay(day)).Except(Confirmed(day)).Except(Promised(day)).Concat(Remainders(day));

    /// <summary>What short deliveries still owe, each as a part of its consignment. A short collection leaves nothing.</summary>
    private static IEnumerable<Consignment> Remainders(PublishedDay day)
    {
        // A receipt for nothing counts while the crew is silent, unless the van broke down: that stop is left over whole already.
        bool IsServedByReceipt(Visit visit) =>
            visit is { Report: null, Receipt: not null } && ServedOrOnTheWay(day).Intersect(visit.Stop.Consignments).Any();
        var served = Visits.Of(day).Where(visit => visit.IsServed || visit.IsConfirmed || IsServedByReceipt(visit)).ToList();
        var shortSites = served.Where(visit => visit.Given < visit.Ordered.Deliver).Select(visit => visit.Site).ToHashSet();
        foreach (var visits in served.Where(visit => shortSites.Contains(visit.Site)).GroupBy(visit => visit.Site))
        {
            decimal given = visits.Sum(visit => visit.Given ?? 0);
            var wanted = visits.SelectMany(visit => visit.Stop.Consignments).Except(day.Log.Cancelled);
            foreach (var consignment in wanted.OrderBy(each => each.Id.Number))
            {
                if (given < consignment.Deliver)
                {
                    yield return consignment with { Deliver = consignment.Deliver - given, Collect = 0 };
                }

                given = Math.Max(0, given - consignment.Deliver);
            }
        }
    }

    private static List<EmergencyPosted> MakingUp(PublishedDay day, string site) =>
    [
        .. day.Log.EmergencyPosts.Where(post =>
            post.MakesUpFor is not null && post.Consignment.Site == site && !day.Log.Cancelled.Contains(post.Consignment)),
    ];

    private static Amounts TotalOf(IEnumerable<EmergencyPosted> posts) =>
        posts.Aggregate(Amounts.None, (sum, post) => sum.Plus(post.MakesUpFor!));

    /// <returns>Null if emergencies have made up for all of it.</returns>
    private static Demand? LeftAt(PublishedDay day, IGrouping<string, Consignment> undone)
    {
        // What was asked for after the last emergency that made up for something is a need of its own.
        var makingUp = MakingUp(day, undone.Key);
        int last = makingUp.Count > 0 ? makingUp[^1].Consignment.Id.Number : 0;
        var earlier = Amounts.Of(undone.Where(consignment => consignment.Id.Number <= last));
        var later = Amounts.Of(undone.Where(consignment => consignment.Id.Number > last));
        var left = earlier.Less(TotalOf(makingUp)).Plus(later).AtMost(new(Limits.Amount, Limits.Amount));

        // What has waited a day goes ahead of its equals.
        int priority = int.CreateSaturating(undone.Max(consignment => consignment.Priority) + 1L);
        return makingUp.Count > 0 && left == Amounts.None ? null : OrderFor(day, undone, left) with { Priority = priority };
    }

    // An appointment was for its own day, and is not carried.
    private static Demand OrderFor(PublishedDay day, IGrouping<string, Consignment> undone, Amounts left)
    {
        var orders = undone.Select(part => day.OrderOf(part).For(part.Deliver, part.Collect)).ToList();
        var all = Amounts.Of(undone);
        var whole = new Demand(undone.Key, all.Deliver, all.Collect)
        {
            Lines = OrderParts.LinesOfAll(orders),
            Reference = orders.Select(order => order.Reference).OfType<string>().FirstOrDefault(),
            Note = orders.Select(order => order.Note).OfType<string>().FirstOrDefault(),
        };
        return whole.For(left.Deliver, left.Collect);
    }
}
