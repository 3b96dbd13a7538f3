using Dispatch.Api.Custody;
using Dispatch.Api.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Custody.State;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Custody.Decisions;

/// <summary>
/// A day's cases. The service records what <see cref="ToOpen"/> gives after each decision, and the audit asks it again. So a change of
/// what opens a case adds to <see cref="Domain.Networks.RulesVersions"/>, and applies only where <see cref="DayReceived.RulesVersion"/>
/// is as high.
/// </summary>
internal static class Discrepancies
{
    /// <summary>One for each difference that no case stands for yet.</summary>
    public static List<DiscrepancyOpened> ToOpen(DayState day, Instant now)
    {
        List<DiscrepancyCase> cases = [.. day.CustodyLog().Cases];
        List<DiscrepancyOpened> opened = [];
        foreach (var difference in Differences.Of(day).Where(difference => !cases.Any(each => StandsFor(each, difference))))
        {
            opened.Add((DiscrepancyOpened)new DiscrepancyOpened(cases.Count + 1, difference, now).On(day));
            cases.Add(new(opened[^1]));
        }

        return opened;
    }

    /// <param name="seen">How many statements the resolver was shown, if that is known.</param>
    public static Decision Resolve(DayState day, int number, string reason, int? seen, Stamp stamp)
    {
        if (day.CustodyLog().Cases.FirstOrDefault(each => each.Opened.Case == number) is not { } found)
        {
            return Refusal.NotFound(WhyNotTaken.UnknownCase());
        }

        var handover = new Handover(day, found.Opened.Difference);
        return found.Resolved switch
        {
            { } earlier when earlier.Reason == reason && earlier.Stamp.By == stamp.By => Decision.Nothing,
            { } earlier => Refusal.Conflict(WhyNotTaken.ResolvedAlready(earlier.Stamp.By)),
            _ when handover.HasParty(stamp.By) => Refusal.Forbidden(WhyNotTaken.OwnCase(stamp.By)),
            _ when seen is not null && seen != handover.Statements().Count => Refusal.Conflict(WhyNotTaken.CaseMovedOn()),
            _ => Decision.Record(new DiscrepancyResolved(number, reason, StandingFor(found, Differences.Of(day)), stamp).On(day)),
        };
    }

    public static List<Difference> StandingFor(DiscrepancyCase discrepancy, IEnumerable<Difference> differences) =>
        [.. differences.Where(difference => StandsFor(discrepancy, difference))];

    /// <summary>Whether a later difference only shows again what an earlier one did, from another side or further down the chain.</summary>
    public static bool AreOfOneLoss(Difference earlier, Difference later)
    {
        if (later.Kind == DiscrepancyKind.Dispute)
        {
            return earlier.IsAtPlaceOf(later);
        }

        if (later.Seals().Except(earlier.Seals()).Any())
        {
            return false;
        }

        bool isSameHandover = earlier.Kind == later.Kind && earlier.IsAtPlaceOf(later);
        bool hasSameFigures = (earlier.Lower(), earlier.Higher()) == (later.Lower(), later.Higher());
        bool isPartlyCorrected = (earlier.ExpectedAs, earlier.StatedAs) == (later.ExpectedAs, later.StatedAs)
            && earlier.Lower() <= later.Lower() && later.Higher() <= earlier.Higher();
        bool isSameBags = later.Seals().Any() && (later.Expected == later.Stated || later.Amount == earlier.Amount);
        return (isSameHandover && (hasSameFigures || isPartlyCorrected)) || isSameBags;
    }

    // A resolution accepts only what its author could see. The other party's late word for the same figures adds nothing to that.
    private static bool StandsFor(DiscrepancyCase discrepancy, Difference difference) => discrepancy.Resolved is { } resolved
        ? resolved.Accepted.Any(difference.HasFiguresOf)
        : AreOfOneLoss(discrepancy.Opened.Difference, difference);
}
