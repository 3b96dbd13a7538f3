using Dispatch.Api.Custody;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>How someone at a site agrees, on the crew's phone, to the crew's figures.</summary>
internal sealed record Countersign(string? Code, string? Signature);

/// <summary>The branch's side of a visit: on its own page, by a one-time code, or by a signature.</summary>
internal static class ReceiptRules
{
    private const int MostWrongCodes = 5;
    private const int MostCodes = 20;

    /// <summary>An auditor sees each event's actor and time at once, and branches' would trace a route. The stamp names them.</summary>
    public static Origin OriginOf(Caller branch) => branch.Origin with { Actor = $"{branch.Role.Name()}:withheld" };

    public static Decision Confirm(PublishedDay day, string site, ReceiptBody body, Stamp stamp)
    {
        var visits = OfSite(day, site).Where(visit => (body.Visit ?? visit.Number) == visit.Number).ToList();
        if (visits.Count == 0)
        {
            return Refusal.NotFound(WhyNotTaken.NoVisit(site));
        }

        // A branch that names no visit may be giving the totals of its day.
        var served = visits.Where(visit => visit.IsServed).ToList();
        var moved = served.Select(ByCrew).Aggregate(Amounts.None, (sum, next) => sum.Plus(next));
        if (served.Count > 1 && body.Dispute is null && moved == Figures(body) && !served.Any(visit => ByCrew(visit) == moved))
        {
            return day.Record(served.Where(visit => visit.Receipt is null)
                .Select(visit => new ReceiptGiven(site, visit.Number, ByCrew(visit).Deliver, ByCrew(visit).Collect, stamp)));
        }

        var meant = Meant(visits, Figures(body));
        if (meant.Receipt is { Means: null } standing && Figures(standing) == Figures(body) && standing.Dispute == body.Dispute)
        {
            return Decision.Nothing;
        }

        return Revisions.Refuse(day.State.CustodyLog().ReceiptsOf(site, meant.Number).Count, body.Seen)
            ?? day.Record(new ReceiptGiven(site, meant.Number, body.Received, body.HandedOver, stamp) { Dispute = body.Dispute });
    }

    /// <summary>One for each demand that has a stop, whichever vans were sent for it.</summary>
    public static List<Visit> OfSite(PublishedDay day, string site) =>
    [
        .. Visits.Of(day).Where(visit => visit.Site == site).GroupBy(visit => visit.Number).OrderBy(same => same.Key)
            .Select(same => same.FirstOrDefault(visit => visit.Receipt is not null) ?? same.MinBy(Visits.Doubt)!),
    ];

    public static Decision IssueCode(PublishedDay day, string site, string code, string salt, Stamp stamp)
    {
        if (OfSite(day, site).Count == 0)
        {
            return Refusal.NotFound(WhyNotTaken.NoVisit(site));
        }

        return day.State.CustodyLog().Codes.Count(issued => issued.Site == site) < MostCodes
            ? day.Record(new CodeIssued(site, salt, HashOf(salt, code), stamp))
            : Refusal.Conflict(WhyNotTaken.TooManyCodes(MostCodes));
    }

    /// <summary>
    /// The receipt that comes with a crew's report. It never replaces one, so a later correction by the crew stands against it.
    /// A wrong code refuses nothing, because a phone may send it long after the van has gone: the visit only stays unconfirmed.
    /// </summary>
    /// <param name="day">With the report in it.</param>
    public static Decision Countersigned(PublishedDay day, (string, int) trip, CrewReport report, Countersign proof, Stamp stamp)
    {
        var visit = Visits.Of(day).Find(visit => visit.Log.Plan.Key() == trip && visit.Site == report.Site);
        if (visit is not { IsServed: true } || day.State.CustodyLog().ReceiptsOf(visit.Site, visit.Number).Count > 0)
        {
            return Decision.Nothing;
        }

        var receipt = new ReceiptGiven(visit.Site, visit.Number, report.Delivered ?? 0, report.Collected ?? 0, stamp);
        return proof switch
        {
            { Signature: { } path } =>
                day.Record(receipt with { Means = StatementMeans.Signature, Signature = path, SignedBy = report.ReceivedBy }),
            { Code: { } code } => ByCode(day, receipt, code),
            _ => Decision.Nothing,
        };
    }

    public static IEnumerable<CodeIssued> UnusedCodes(DayState day, string site) => day.CustodyLog().Codes
        .Where(code => code.Site == site)
        .ExceptBy(day.CustodyLog().Receipts.Select(receipt => receipt.CodeHash), code => code.CodeHash);

    private static Decision ByCode(PublishedDay day, ReceiptGiven receipt, string code)
    {
        var custody = day.State.CustodyLog();
        var wrong = custody.WrongCodes.Where(each => each.Site == receipt.Site).ToList();
        if (wrong.Count >= MostWrongCodes)
        {
            return Decision.Nothing;
        }

        if (UnusedCodes(day.State, receipt.Site).FirstOrDefault(each => each.CodeHash == HashOf(each.Salt, code)) is { } right)
        {
            return day.Record(receipt with { Means = StatementMeans.Code, CodeHash = right.CodeHash });
        }

        string hash = HashOf(receipt.Site, code);
        return wrong.Any(each => each.CodeHash == hash) ? Decision.Nothing : day.Record(new CodeRefused(receipt.Site, hash, receipt.Stamp));
    }

    /// <summary>The visit that the figures fit, or else the first that waits for a receipt, or else the last that has one.</summary>
    private static Visit Meant(List<Visit> visits, Amounts figures)
    {
        var waiting = visits.Where(visit => visit.Receipt is null).ToList();
        var confirmed = visits.Where(visit => visit.Receipt is not null).ToList();
        return waiting.Find(visit => visit.IsServed && ByCrew(visit) == figures)
            ?? confirmed.FindLast(visit => Figures(visit.Receipt!) == figures)
            ?? waiting.Find(visit => visit.Report is null && visit.Ordered == figures)
            ?? waiting.Find(visit => visit.IsServed)
            ?? confirmed.LastOrDefault()
            ?? waiting.Find(visit => visit.Report is null)
            ?? waiting[0];
    }

    private static Amounts ByCrew(Visit visit) => new(visit.Report?.Delivered ?? 0, visit.Report?.Collected ?? 0);

    private static Amounts Figures(ReceiptBody body) => new(body.Received, body.HandedOver);

    private static Amounts Figures(ReceiptGiven receipt) => new(receipt.Received, receipt.HandedOver);

    private static string HashOf(string salt, string code) => Secrets.HashOf($"{salt} {SealCodes.KeyOf(code)}");
}
