using Dispatch.Api.Custody;
using Dispatch.Publishing.Custody.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>The handovers at a site's door, both ways: the order, the crew's report and the branch's receipt.</summary>
internal sealed class CrewToBranch(CustodyDay day, VaultToCrew load, Visit visit)
{
    private readonly List<string> _bags = load.BagsFor(visit.Site);

    public Visit Visit => visit;

    /// <summary>The order, or what the van has for the site if a difference further up accounts for that.</summary>
    public decimal DueDelivery => DiffersFurtherUp ? day.Seals.Worth(_bags) : visit.Ordered.Deliver;

    private bool DiffersFurtherUp =>
        day.Overpacked(visit.Site) != 0 || load.LeftBehind.Any(seal => day.Seals.SiteOf(seal) == visit.Site);

    public IEnumerable<Difference> Differences()
    {
        var (report, receipt) = (visit.Report, visit.Receipt);

        // A stop that failed is no loss. Its cash is due back at the vault, and its demand is left over.
        if (visit.IsServed)
        {
            yield return Delivery(Figure.Delivered, report!.Delivered ?? 0).WithSeals(MissingSeals(), UnexpectedSeals(), day.Seals);
            yield return Collection(Figure.Collected, report.Collected ?? 0);
        }

        if (receipt is null)
        {
            yield break;
        }

        if (report is not null)
        {
            yield return Of(DiscrepancyKind.Delivery, Figure.Delivered, report.Delivered ?? 0, Figure.Received, receipt.Received);
            yield return Of(DiscrepancyKind.Collection, Figure.Collected, report.Collected ?? 0, Figure.HandedOver, receipt.HandedOver);
        }
        else
        {
            yield return Delivery(Figure.Received, receipt.Received);
            yield return Collection(Figure.HandedOver, receipt.HandedOver);
        }

        if (receipt.Dispute is { } dispute)
        {
            var received = Of(DiscrepancyKind.Dispute, Figure.Received, receipt.Received, Figure.Received, receipt.Received);
            yield return received with { Dispute = dispute };
        }
    }

    /// <summary>For a stop that nobody reported, and that the count shows was not made.</summary>
    public Difference Missed() => DueDelivery > 0 ? Delivery(Figure.Delivered, 0) : Collection(Figure.Collected, 0);

    private Difference Delivery(Figure statedAs, decimal stated)
    {
        bool isAsOrdered = stated == visit.Ordered.Deliver || !DiffersFurtherUp;
        return isAsOrdered
            ? Of(DiscrepancyKind.Delivery, Figure.Ordered, visit.Ordered.Deliver, statedAs, stated)
            : Of(DiscrepancyKind.Delivery, Figure.Packed, DueDelivery, statedAs, stated);
    }

    private Difference Collection(Figure statedAs, decimal stated) =>
        Of(DiscrepancyKind.Collection, Figure.Ordered, visit.Ordered.Collect, statedAs, stated);

    // A crew need not read seals. One that does must read them all.
    private IEnumerable<string> MissingSeals() => visit.Report!.Seals is [_, ..] read && visit.Report.Delivered > 0
        ? _bags.Except(day.Seals.Read(read))
        : [];

    private IEnumerable<string> UnexpectedSeals()
    {
        var report = visit.Report!;
        var read = day.Seals.Read(report.Seals);
        var onBoard = day.OnBoard(load.Trip) is [_, ..] loaded ? loaded : _bags;

        // Release 1.0 had one list for the bags that a crew gave and those that it took.
        bool namesOwnBag = read.Any(onBoard.Contains) && _bags.Count == 0;
        bool mayBeCollected = report is { Collected: > 0, CollectedSeals: null } && (report.Delivered == 0 || namesOwnBag);
        bool IsStrange(string seal) => day.Seals.SiteOf(seal) is { } site
            ? site != visit.Site || (onBoard.Count > 0 && !onBoard.Contains(seal))
            : onBoard.Count > 0 && !onBoard.Contains(seal) && !mayBeCollected;
        return read.Where(IsStrange);
    }

    private Difference Of(DiscrepancyKind kind, Figure expectedAs, decimal expected, Figure statedAs, decimal stated) =>
        new(kind, expectedAs, expected, statedAs, stated) { Site = visit.Site, Visit = visit.Number };
}
