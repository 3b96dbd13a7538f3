using Dispatch.Domain.Reasons;

namespace Dispatch.Api.Reasons;

/// <summary>Why a packing, a receipt or a resolution is turned down.</summary>
internal static class WhyNotTaken
{
    public static Reason NothingToPack() =>
        Reason.Of("wrong-status.packing", "This day is not closed, or was cancelled, so it has nothing to pack.");

    public static Reason SealInUse(string seal, string site) => Reason.Of("seal-in-use", $"The seal {seal} is on a bag for {site}.");

    public static Reason EnteredMeanwhile() =>
        Reason.Of("entered-meanwhile", "Someone else has entered this meanwhile. Reload the page to see their entry.");

    public static Reason NoVisit(string site) => Reason.Of("no-visit", $"{site} has no such visit on this day.");

    public static Reason TooManyCodes(int count) =>
        Reason.Of("too-many-codes", $"A site can have at most {count} codes on one day. Confirm the visit on your own page.");

    public static Reason UnknownCase() => Reason.Of("unknown-discrepancy", "This vault has no such case.");

    public static Reason OwnCase(string person) =>
        Reason.Of("own-case", $"{person} took part in this handover, so someone else must resolve the case.");

    public static Reason ResolvedAlready(string person) => Reason.Of("resolved-already", $"{person} has resolved this case already.");

    public static Reason CaseMovedOn() =>
        Reason.Of("stale-version.case", "Someone has added to this case meanwhile. Read the case again.");

    public static Reason ReceiptsWithheld() => Reason.Of("withheld.receipts", "A manager sees a day's receipts once the day has ended.");
}
