using Dispatch.Domain.Reasons;
using NodaTime;

namespace Dispatch.Api.Reasons;

/// <summary>Why a demand or a network deserves a second look. It is accepted all the same. None names an amount.</summary>
internal static class WhyFlagged
{
    public static Reason VaultShut(string site, LocalDate date) => Reason.Of(
        "order-on-holiday",
        $"The vault is shut on {date}, so no van can come to {site}. The order goes to the next day that is closed.");

    public static Reason SiteShut(string site, LocalDate date) =>
        Reason.Of("order-on-holiday.site", $"{site} is shut on {date}, so no van can serve it.");

    public static Reason AboveEveryLimit(string site) =>
        Reason.Of("order-above-limit", $"The order of {site} is above every van's cash limit, so no van can serve it.");

    public static Reason FarAboveUsual(string site, int count) =>
        Reason.Of("order-above-usual", $"The order of {site} is at least {count} times its usual. Check the amount.");

    public static Reason NoRate(string site, string currency) => Reason.Of(
        "order-without-rate",
        $"The order of {site} has {currency}, for which the vault no longer has a rate. It keeps the value that it was posted at.");

    public static Reason LeftoverReplaced(string site, LocalDate date) => Reason.Of(
        "leftover-replaced",
        $"The order of {site} replaces its leftover from {date}, and asks for less.");

    public static Reason LeftoverOfRemovedSite(string site, LocalDate date) => Reason.Of(
        "leftover-site-removed",
        $"{site} has left the network, so its leftover from {date} is dropped.");

    public static Reason LeftoverRecalled(string site, LocalDate date) => Reason.Of(
        "leftover-recalled",
        $"The order of {site} includes a leftover from {date} that has since been served or withdrawn.");

    public static Reason HoursTooShort(int siteCount, string sites, int minutes) => Reason.Of(
        "hours-too-short",
        $"The visit gap can leave no time to visit a site that is open for under {minutes} minutes, and such a day needs an "
            + $"approver. Lower the gap or the number of visits that count, or widen the hours. Sites ({siteCount}): {sites}.");

    public static Reason NeverOpenWithVault(int siteCount, string sites) => Reason.Of(
        "hours-outside-vault",
        $"No van can serve a site that is never open while the vault is. Sites ({siteCount}): {sites}.");
}
