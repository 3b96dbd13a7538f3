using Dispatch.Api.Custody;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.State;

/// <summary>What each party said of one subject, in the one form that every page shows, with what was corrected marked.</summary>
internal static class StatementViews
{
    public static List<Statement> Of(IEnumerable<BagsPacked> packings) => LastStands(packings.Select(packing =>
        Said(packing.Stamp, [.. packing.Bags.Select(bag => bag.Seal)], (Figure.Packed, packing.Total())) with { Site = packing.Site }));

    public static List<Statement> Of(IEnumerable<VanLoaded> loadings, SealBook seals) => LastStands(loadings.Select(loading =>
        Said(loading.Stamp, seals.Read(loading.Seals), (Figure.HandedToCrew, seals.Worth(loading.Seals)))));

    public static List<Statement> Of(IEnumerable<ReturnCounted> counts) =>
        LastStands(counts.Select(count => Said(count.Stamp, count.Seals, (Figure.Counted, count.Counted))));

    public static List<Statement> Of(IEnumerable<ReceiptGiven> receipts) => LastStands(receipts.Select(Of));

    public static List<Statement> Of(TripLog trip, Func<CrewReport, bool> isWanted) =>
        [.. trip.Reports.Where(isWanted).Select(report => Of(trip, report))];

    private static Statement Of(ReceiptGiven receipt) =>
        Said(receipt.Stamp, [], (Figure.Received, receipt.Received), (Figure.HandedOver, receipt.HandedOver)) with
        {
            By = receipt.SignedBy ?? receipt.Stamp.By,
            Site = receipt.Site,
            Means = receipt.Means,
            Note = receipt.Dispute,
        };

    private static Statement Of(TripLog trip, CrewReport report)
    {
        var said = Said(
            report.Stamp, [.. report.Seals ?? [], .. report.CollectedSeals ?? []], (Figure.Loaded, report.Loaded),
            (Figure.Delivered, report.Delivered), (Figure.Collected, report.Collected), (Figure.Returned, report.Returned));
        return said with
        {
            Corrected = !ReferenceEquals(trip.Said(report.Kind, report.Site), report),
            Site = report.Site,
            Means = report.Paper is true ? StatementMeans.Paper : null,
            Note = report.Failed,
        };
    }

    private static Statement Said(Stamp? stamp, IReadOnlyList<string> seals, params (Figure Name, decimal? Amount)[] figures)
    {
        var given = figures.Where(figure => figure.Amount is not null).Select(figure => new NamedFigure(figure.Name, figure.Amount!.Value));
        return new([.. given], seals, stamp?.By, stamp?.At, Corrected: false);
    }

    private static List<Statement> LastStands(IEnumerable<Statement> statements)
    {
        var all = statements.ToList();
        return [.. all.Select((statement, index) => statement with { Corrected = index < all.Count - 1 })];
    }
}
