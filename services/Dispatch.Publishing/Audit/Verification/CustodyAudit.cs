using Dispatch.Api.Audit;
using Dispatch.Publishing.Custody;
using Dispatch.Publishing.Custody.Decisions;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Audit.Verification;

/// <summary>
/// Holds the cases to the statements: each difference opened its case in the commit that brought it, no case was made up, and none was
/// resolved by a party to it. A finding names no site, van or amount, so it is safe while the day is withheld.
/// </summary>
internal sealed class CustodyAudit
{
    private (ChainedEvent Statement, DayState Day)? _unsettled;

    /// <summary>What is owed for the last statement, if the history ends here.</summary>
    public IEnumerable<AuditFinding> Owed => _unsettled is var (statement, day) && Discrepancies.ToOpen(day, statement.At).Count > 0
        ? [AuditFinding.Of(statement, "it shows a difference for which no case was opened.")]
        : [];

    /// <summary>Call it for each of Publishing's events.</summary>
    /// <param name="before">With <paramref name="after"/>, the event's day; null if the audit does not hold it.</param>
    public List<AuditFinding> Add(ChainedEvent stored, object happened, DayState? before, DayState? after)
    {
        List<AuditFinding> findings = [];
        if (_unsettled is var (statement, _) && (statement.Cause, statement.At) != (stored.Cause, stored.At))
        {
            findings.AddRange(Owed);
            _unsettled = null;
        }

        if (before is null || after is null)
        {
            return findings;
        }

        if (IsStatement(happened))
        {
            _unsettled = (stored, after);
        }
        else if (_unsettled is var (earlier, day) && day.Date == after.Date)
        {
            _unsettled = (earlier, after);
        }

        return Fault(before, happened) is { } fault ? [.. findings, AuditFinding.Of(stored, fault)] : findings;
    }

    // Release 1.0 opened no cases, and its reports have no stamp.
    private static bool IsStatement(object happened) => happened
        is BagsPacked or VanLoaded or ReturnCounted or ReceiptGiven or ReportsOverdue or DiscrepancyResolved
        or CrewReported { Report.Stamp: not null } or ReportCorrected { Report.Stamp: not null };

    private static string? Fault(DayState day, object happened) => happened switch
    {
        BagsPacked packed when PackingRules.Ordered(day, packed.Site, packed.Total()) != packed.Ordered =>
            "it misstates what was ordered.",
        VanLoaded loaded when !IsDue(day, loaded) => "it misstates which bags the trip had to take.",
        ReceiptGiven { CodeHash: { } hash } receipt when !ReceiptRules.UnusedCodes(day, receipt.Site).Any(code => code.CodeHash == hash) =>
            "its code is not one that the branch was given and had not used.",
        DiscrepancyOpened opened when !IsNext(day, opened) => "it is not the case that the statements give.",
        DiscrepancyResolved resolved when !IsAllowed(day, resolved) =>
            "it resolves a case that was not open, or by a party to it, or accepts what did not stand.",
        _ => null,
    };

    private static bool IsDue(DayState state, VanLoaded loaded) =>
        PublishedDay.Of(state) is { } day
        && day.Log.Find(loaded.Vehicle, loaded.Trip) is { } trip
        && new CustodyDay(day).DueOn(trip, loaded.Seals).SequenceEqual(loaded.Due);

    private static bool IsNext(DayState day, DiscrepancyOpened opened) =>
        Discrepancies.ToOpen(day, opened.At) is [var next, ..] && next.Case == opened.Case && next.Difference.IsSameAs(opened.Difference);

    private static bool IsAllowed(DayState day, DiscrepancyResolved resolved) =>
        Discrepancies.Resolve(day, resolved.Case, resolved.Reason, seen: null, resolved.Stamp).Events is [DiscrepancyResolved right]
        && right.Accepted.Count == resolved.Accepted.Count
        && right.Accepted.Zip(resolved.Accepted).All(pair => pair.First.IsSameAs(pair.Second));
}
