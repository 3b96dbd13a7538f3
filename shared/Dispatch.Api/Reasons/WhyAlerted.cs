using Dispatch.Api.Plans;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;

namespace Dispatch.Api.Reasons;

/// <summary>A day's alerts. The part of a code before its dot is the alert's <c>kind</c>.</summary>
internal static class WhyAlerted
{
    public const string ThinLotteryKind = "thin-lottery";

    public static Reason NotPublished(DayStatus status) =>
        Reason.Of("not-published.alert", $"Crews have no routes yet: the day is {status}.");

    public static Reason ThinLottery() =>
        Reason.Of("thin-lottery", $"The search had too little time, so the day's ambush loss may be several times higher than it need be.");

    public static Reason LotteryWithoutDetour() => Reason.Of(
        "thin-lottery.no-detour", "The rules allow no detour, so the day's lottery may protect little. Allow a detour to lower the loss.");

    public static Reason UnfinishedLottery() => Reason.Of(
        "thin-lottery.unfinished", $"The deadline came before the search ended, so the day's ambush loss may be higher than it need be.");

    public static Reason NotAcknowledged(string vehicle, int version, int trip) =>
        Reason.Of("not-acknowledged", $"The crew of {vehicle} has not acknowledged version {version} of trip {trip}.");

    public static Reason OverdueAtVault(string vehicle, ClockTime time) =>
        Reason.Of("van-overdue.at-vault", $"{vehicle} was expected at the vault at {time}, and has not reported.");

    public static Reason Overdue(string vehicle, string site, ClockTime time) =>
        Reason.Of("van-overdue", $"{vehicle} was expected at {site} at {time}, and has not reported.");

    public static Reason ChangeWaiting(int version) => Reason.Of("change-waiting.alert", $"Version {version} waits for an approver.");

    public static Reason CashDifference(string vehicle) => Reason.Of("cash-difference", $"The cash of {vehicle} does not add up.");

    public static Reason CashDifferenceWithUnreportedStops(string vehicle) =>
        Reason.Of("cash-difference.stops-unreported", $"The cash of {vehicle} does not add up, and some stops are not reported.");

    public static Reason CashNotCounted(string vehicle) =>
        Reason.Of("cash-not-counted", $"{vehicle} is back, and has not reported the cash that it returned.");

    public static Reason CashStranded(string vehicle) =>
        Reason.Of("cash-not-counted.out-of-service", $"{vehicle} went out of service on the road, and its cash is not reported back.");

    public static Reason ServedTwice(string vehicle, string site, string otherVehicle) =>
        Reason.Of("served-twice", $"{vehicle} has served {site}, and {otherVehicle} has served the same order.");

    public static Reason AboutToBeServedTwice(string vehicle, string site, string otherVehicle) =>
        Reason.Of("served-twice.ahead", $"{vehicle} has served {site}, and {otherVehicle} is still to serve the same order.");

    public static Reason HistoryChanged(string? from, string? to, SecurityRule rule) =>
        Reason.Of("history-changed", $"After a late report about an earlier day, the leg from {from} to {to} breaks {rule}.");

    public static Reason SitesUnserved() => Reason.Of("sites-unserved", "The plan leaves sites unserved.");
}
