using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using NodaTime;

namespace Dispatch.Intake.Demands;

/// <summary>What becomes of a post or a withdrawal, as pure functions of the state, the request and the time.</summary>
internal static class DemandRules
{
    public static Decision Post(Calendar calendar, Demand? current, LocalDate date, Demand demand, string by, Instant now)
    {
        if ((ClosingRules.RefuseChanges(calendar, date, now) ?? TooManyDays(calendar, [date])) is { } refusal)
        {
            return refusal;
        }

        if (current is null)
        {
            return Decision.Record(new DemandPosted(date, demand, by));
        }

        return current == demand ? Decision.Nothing : Decision.Record(new DemandCorrected(date, demand, by));
    }

    /// <summary>Withdraws what the sheet shows for the site: its post or standing demand, and the leftovers that wait.</summary>
    public static Decision Withdraw(DemandSheet sheet, string site, Precondition seen, string by, Instant now)
    {
        var entry = sheet.EntryOf(site);
        if ((ClosingRules.RefuseChanges(sheet.Calendar, sheet.Date, now) ?? Outdated(entry, seen)) is { } refusal)
        {
            return refusal;
        }

        if (entry.Demand is null)
        {
            return Decision.Nothing;
        }

        object withdrawal = entry.Slip.Demand is null
            ? new DemandDeclined(sheet.Date, site, by)
            : new DemandWithdrawn(sheet.Date, site, by);
        var declined = entry.SettledLeftovers.Select(settlement => settlement with { End = LeftoverEnd.Declined });
        return Decision.Record([.. entry.Postponements, .. declined, withdrawal]) with { WithheldUntil = sheet.WithheldUntil() };
    }

    public static Refusal? Outdated(DemandSheetEntry entry, Precondition seen) =>
        seen.HoldsFor(entry.Version(), exists: entry.Demand is not null) ? null : Refusal.Outdated(WhyOutdated.Demand(entry.Site));

    public static Refusal? TooManyDays(Calendar calendar, IEnumerable<LocalDate> dates)
    {
        int added = dates.Count(date => calendar.Open(date) is null);
        return added > 0 && calendar.OpenDays.Count + added > Limits.OpenDays
            ? Refusal.Conflict(WhyRefused.TooManyDays(Limits.OpenDays))
            : null;
    }

    public static BadInputException NotASite(Network network, string site) =>
        new("site", $"'{site}' is not a site of vault {network.Vault.Id}");
}
