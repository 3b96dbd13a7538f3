using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>What in a vault's set-up would make its first day go badly. None names an amount.</summary>
internal static class WhySetUpFlagged
{
    public static Reason NoSites() => Reason.Of("no-sites", "The vault has no sites. Add them from a spreadsheet, or one at a time.");

    public static Reason NoVans() => Reason.Of("no-vans", "The vault has no vans, so no site can be served.");

    public static Reason VansCarryNothing(int vanCount, string vehicles) =>
        Reason.Of("vans-carry-nothing", $"A van with a cash limit of 0 can carry nothing. Vans ({vanCount}): {vehicles}.");

    public static Reason VaultShut(LocalDate date) =>
        Reason.Of("trial-vault-shut", $"The vault is shut on {date}. Check its hours and holidays, or try another day.");

    public static Reason ShutThatDay(int siteCount, string sites, LocalDate date) =>
        Reason.Of("trial-sites-shut", $"The trial leaves out sites that are shut on {date}. Sites ({siteCount}): {sites}.");

    public static Reason StandingAboveLimits(int siteCount, string sites) => Reason.Of(
        "standing-above-limit",
        $"No van can serve a standing order that is above every cash limit. Sites ({siteCount}): {sites}.");

    public static Reason NoMap() => Reason.Of(
        "no-map.no-paths", "There is no street map, so crews get no paths, and the plan is not defended against a robber in a street.");

    public static Reason TravelEstimated() =>
        Reason.Of("no-map.estimated", "There is no street map. Driving times are estimated from straight lines, and crews get no paths.");

    public static Reason StillMeasuring() =>
        Reason.Of("still-measuring", "The map is still being measured. A day that closes before that is done is planned as before.");

    public static Reason MeasuringFailed() =>
        Reason.Of("measuring-failed", "The map could not be measured, and the server's log says why. Nothing has changed.");

    public static Reason VaultLeftMap() =>
        Reason.Of("measuring-failed.vault-moved", "The vault was moved off the new map while it was measured, so that map is not used.");

    public static Reason OffMap(int siteCount, string sites) => Reason.Of(
        "off-map",
        $"No van can reach a site with no street near it. Check its position, or send a larger map. Sites ({siteCount}): {sites}.");

    public static Reason CutOff(int siteCount, string sites) => Reason.Of(
        "off-map.cut-off",
        $"The map has no way from the vault and back. Check the position, or send a larger map. Sites ({siteCount}): {sites}.");

    public static Reason FarFromStreet(int siteCount, string sites, int metres) => Reason.Of(
        "far-from-street",
        $"The van would stop over {metres} m from the site. Check the position. Sites ({siteCount}): {sites}.");

    public static Reason OddPosition(int siteCount, string sites) => Reason.Of(
        "odd-position",
        $"A position is far from all the others. Its latitude and longitude may be swapped. Places ({siteCount}): {sites}.");

    public static Reason BorrowedValues(int siteCount, string sites) => Reason.Of(
        "borrowed-values",
        $"A criterion by link has no points to measure, so new links take the nearest place's values. Places ({siteCount}): {sites}.");

    public static Reason NoCriteria() =>
        Reason.Of("no-criteria", "There are no risk criteria, so every street counts as equally risky.");

    public static Reason NoDispatcher() =>
        Reason.Of("no-people.dispatcher", "No dispatcher has been invited, so nobody can see the day's plan or act on it.");

    public static Reason NoApprover() =>
        Reason.Of("no-people.approver", "No approver has been invited, so a plan that needs one would not be published.");

    public static Reason NoCrew() => Reason.Of("no-people.crew", "No crew member has been invited, so no van can be shown its route.");

    public static Reason NobodyPosts(int siteCount, string sites) => Reason.Of(
        "no-people.branch",
        $"A dispatcher must post for a site that has no branch user and no standing order. Sites ({siteCount}): {sites}.");

    public static Reason NotJoined(int count, string names) =>
        Reason.Of("no-people.not-joined", $"Some who were invited cannot sign in yet. People ({count}): {names}.");

    public static Reason Unserved(int siteCount, string sites) =>
        Reason.Of("trial-unserved", $"The trial plan leaves sites unserved. Sites ({siteCount}): {sites}.");

    public static Reason NeedsWaivers(int count) => Reason.Of(
        "trial-waivers",
        $"The trial plan cannot keep every security rule, and such a day waits for an approver. Waivers: {count}.");

    public static Reason NotPlanned() =>
        Reason.Of("trial-not-planned", "No planner answered in time. Check that the Optimization service is running.");
}
