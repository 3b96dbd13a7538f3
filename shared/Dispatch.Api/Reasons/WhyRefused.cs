using Dispatch.Api.Plans;
using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>Why the rules turn a request down. The part of a code before its dot is the error's <c>code</c>.</summary>
internal static class WhyRefused
{
    public static Reason NoNetwork(string vault) =>
        Reason.Of("unknown-vault", $"Vault {vault} has no network yet. A dispatcher sets it with PUT /v1/vaults/{vault}.");

    public static Reason NoHistory(string vault) => Reason.Of("unknown-vault.no-history", $"Vault {vault} has no history.");

    public static Reason UnknownWebhook(string name) => Reason.Of("unknown-webhook", $"This vault has no webhook named {name}.");

    public static Reason UnknownSite(string site) => Reason.Of("unknown-site", $"{site} is not a site of this vault.");

    public static Reason ReportTooLong(int count) =>
        Reason.Of("report-too-long", $"This report would have over {count} rows. Ask for fewer days.");

    public static Reason ReportMixesCurrencies(LocalDate date) => Reason.Of(
        "report-mixes-currencies", $"The vault's currency changed on {date}. Ask for the earlier days in a separate report.");

    public static Reason DayNotOver() =>
        Reason.Of("withheld.proof", $"A day's proofs of delivery are withheld until the day has ended.");

    public static Reason NothingToProve(string site) =>
        Reason.Of("nothing-to-prove", $"Nobody has reported that cash changed hands at {site} on this day.");

    public static Reason NoDemand(string site) => Reason.Of("no-demand", $"{site} has no order on this day.");

    public static Reason NoStandingDemand(string site) => Reason.Of("no-demand.standing", $"{site} has no standing order.");

    public static Reason SitesHaveDemands(string sites) =>
        Reason.Of("site-has-demand", $"Withdraw the open orders of {sites} before removing them.");

    public static Reason RemovedSitesHaveDemands(string sites) =>
        Reason.Of("site-has-demand.removed", $"Withdraw the orders of {sites}, which the network no longer has.");

    public static Reason MatricesLackSites(string sites) => Reason.Of(
        "matrices-lack-site",
        $"The network's matrices do not cover the new or moved sites {sites}. Set the whole network again, or ask for "
            + $"straight-line to give them the nearest place's values.");

    public static Reason MapTooLarge(int megabyteCount) =>
        Reason.Of("map-too-large", $"A map may have at most {megabyteCount} MB. Cut it down to the area round the sites.");

    public static Reason TravelLacksSites(string sites) => Reason.Of(
        "matrices-lack-site.may-estimate",
        $"The network's matrices do not cover the new or moved sites {sites}. Set the whole network again, or ask for "
            + $"straight-line to estimate all travel.");

    public static Reason TooManyDays(int count) => Reason.Of("too-many-days", $"A vault can have orders on at most {count} open days.");

    public static Reason EarlierDayOpen(LocalDate date) => Reason.Of("earlier-day-open", $"Close {date} first: days are planned in order.");

    public static Reason TooFarAhead(LocalDate date) =>
        Reason.Of("too-far-ahead", $"{date} has no orders, and closing it would skip every day before it.");

    public static Reason DayClosed(LocalDate date, LocalDate? lastClosedDate) =>
        Reason.Of("day-closed", $"{date} is closed, as is every day up to {lastClosedDate}.");

    public static Reason PastCutOff(LocalDate date, Instant cutOff) =>
        Reason.Of("day-closed.cut-off", $"The cut-off for {date} was at {cutOff}.");

    public static Reason FleetFixed(LocalDate date) => Reason.Of(
        "day-closed.fleet",
        $"{date} is closed, so its vans are fixed. Reopen the day to change them, or report a van out of service once routes are out.");

    public static Reason FleetTooFarAhead(LocalDate date) => Reason.Of("too-far-ahead.fleet", $"{date} is more than a year away.");

    public static Reason NoPlan() => Reason.Of("no-plan", "This day has no plan yet.");

    public static Reason NotClosed() => Reason.Of("not-closed", "This day is not closed, so it has no network of its own yet.");

    public static Reason NotPublished() => Reason.Of("not-published", "No plan is published for this day.");

    public static Reason OwnDay(string person) =>
        Reason.Of("own-day", $"{person} closed or edited this day, so someone else must approve it.");

    public static Reason OwnChange(string person) =>
        Reason.Of("own-day.change", $"{person} closed, edited or changed this day, so someone else must approve it.");

    public static Reason StalePlan() =>
        Reason.Of("stale-plan", "Its first van was due to leave already, so the day is being planned again.");

    public static Reason StaleChange() =>
        Reason.Of("stale-plan.change", "The vans have moved on since this change was made. Look at the day again.");

    public static Reason StaleVersion(int version) => Reason.Of("stale-version", $"The day's plan is now at version {version}.");

    public static Reason CannotApprove(DayStatus status) =>
        Reason.Of("wrong-status.approval", $"The day is {status}, so it cannot be approved.");

    public static Reason CannotReject(DayStatus status) =>
        Reason.Of("wrong-status.rejection", $"The day is {status}, so it cannot be rejected.");

    public static Reason CannotReplan(DayStatus status) =>
        Reason.Of("wrong-status.replan", $"The day is {status}, so it cannot be planned again.");

    public static Reason CannotCancel(DayStatus status) =>
        Reason.Of("wrong-status.cancellation", $"The day is {status}, so it cannot be cancelled.");

    public static Reason NoRoute(string vehicle, int trip) => Reason.Of("no-route", $"{vehicle} has no trip {trip} on this day.");

    public static Reason ReportedAlready() => Reason.Of("reported-already", "Another report of this arrived first, and is kept.");

    public static Reason TooManyCorrections(int count) =>
        Reason.Of("too-many-corrections", $"This report has been corrected {count} times, which is the limit. Call the dispatcher.");

    public static Reason NoStop(string site, int trip, string vehicle) =>
        Reason.Of("no-stop", $"{site} is not a stop of trip {trip} of {vehicle}, in any version.");

    public static Reason NotReleased(double minutes) =>
        Reason.Of("not-released", $"A route is released {minutes} minutes before it departs.");

    public static Reason VanHasLeft(string vehicle, int trip) => Reason.Of("van-has-left", $"{vehicle} has left on trip {trip}.");

    public static Reason CrewBusy(string person) => Reason.Of("crew-busy", $"{person} is on another van at that time.");

    public static Reason NothingToCancel(string site) =>
        Reason.Of("nothing-to-cancel", $"{site} has no order that is still to be served.");

    public static Reason EmergencyMovedOn(string site) =>
        Reason.Of("stale-version.emergency", $"{site} has no such open emergency: it was corrected, cancelled or reported meanwhile.");

    public static Reason DayOver() => Reason.Of("day-over", "This day has ended.");

    public static Reason ChangeWaiting() => Reason.Of("change-waiting", "A re-plan is waiting for its approver.");

    public static Reason ReplanFailed() =>
        Reason.Of("replan-failed", "The day kept changing, or the checker refused every new plan. Nothing was stored.");

    public static Reason Withheld() => Reason.Of("withheld", "An auditor sees a day's progress once the day has ended.");

    public static Reason DemandsWithheld() =>
        Reason.Of(
            "withheld.demands", "These orders include leftovers of a day that is under way. An auditor sees them once the day has ended.");

    public static Reason DayCancelled() => Reason.Of("wrong-status.cancelled", "The day is cancelled, so no van sets out.");

    public static Reason VanHasOtherLimits(string vehicle) =>
        Reason.Of("van-has-other-limits", $"{vehicle} is in this day's fleet already, with other limits.");

    public static Reason VanLimitNotApproved(string vehicle) => Reason.Of(
        "van-limit-not-approved",
        $"No approver has allowed this cash limit for {vehicle}. A van of the fleet may have up to its usual limit, and any other van "
            + $"up to the lowest limit among the day's vans.");

    public static Reason VanNotBack(string vehicle) =>
        Reason.Of("van-not-back", $"{vehicle} failed on the road. Its crew must report its return first.");

    public static Reason NoMap() => Reason.Of("no-map", "The last day that was closed has no map, so no street can be blocked.");

    public static Reason NoStreetThere() => Reason.Of("no-street", "The map has no street at that point.");

    public static Reason TooManyClosures(int count) => Reason.Of("too-many-closures", $"A vault can have at most {count} roadblocks.");
}
