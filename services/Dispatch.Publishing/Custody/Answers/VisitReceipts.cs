using Dispatch.Api.Custody;
using Dispatch.Api.Operations;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Custody.Answers;

internal static class VisitReceipts
{
    public static List<VisitReceipt> Of(PublishedDay published, string site)
    {
        var day = new CustodyDay(published);
        return [.. ReceiptRules.OfSite(published, site).Select(visit => Of(day, visit))];
    }

    private static VisitReceipt Of(CustodyDay day, Visit visit)
    {
        // A van's token has no other name than the van's, which a branch is not told.
        List<Statement> WithoutVan(List<Statement> said) =>
            said.ConvertAll(statement => statement.By == visit.Log.Plan.Vehicle ? statement with { By = null } : statement);

        var seals = new VaultToCrew(day, visit.Log).BagsFor(visit.Site);
        return new(
            visit.Number, OutcomeOf(visit), visit.Log.Crew, visit.Stop.Deliver(), visit.Stop.Collect(), seals,
            WithoutVan(StatementViews.Of(visit.Log, report => report.Site == visit.Site)),
            WithoutVan(StatementViews.Of(day.Log.ReceiptsOf(visit.Site, visit.Number))))
        {
            WrongCode = visit.Receipt is null && day.Log.WrongCodes.Any(wrong => wrong.Site == visit.Site),
        };
    }

    private static VisitOutcome OutcomeOf(Visit visit) => visit.Report switch
    {
        null => visit.Stop.Consignments.Count > 0 ? VisitOutcome.Expected : VisitOutcome.Cancelled,
        { Failed: null } => VisitOutcome.Served,
        _ => visit.IsConfirmed ? VisitOutcome.Served : VisitOutcome.Failed,
    };
}
