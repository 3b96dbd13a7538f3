using Dispatch.Domain;
using Dispatch.Platform;
using NodaTime;

namespace Dispatch.Intake;

/// <summary>Intake's decisions, as pure functions of the state, the request and the time.</summary>
internal static class IntakeRules
{
    private const int MostDaysAhead = 31;

    public static Refusal NoNetwork(string vault) =>
        Refusal.NotFound("unknown-vault", $"Vault {vault} has no network yet. A dispatcher sets it with PUT /v1/vaults/{vault}.");

    /// <param name="orphans">The sites with an open demand that the new network lacks.</param>
    public static Decision SetNetwork(Calendar? calendar, NetworkSet network, IReadOnlyList<string> orphans) =>
        calendar?.Network.Network == network.Network ? Decision.Nothing
        : orphans.Count > 0
            ? Refusal.Conflict("site-has-demand", $"Withdraw the open demands of {string.Join(", ", orphans)} before removing them.")
        : Decision.Record(network);

    public static Decision Post(Calendar calendar, Demand? current, LocalDate date, Demand demand, string by, Instant now) =>
        (Shut(calendar, date, now) ?? TooManyDays(calendar, [date])) is { } refusal ? refusal
        : current is null ? Decision.Record(new DemandPosted(date, demand, by))
        : current == demand ? Decision.Nothing
        : Decision.Record(new DemandCorrected(date, demand, by));

    public static Refusal? TooManyDays(Calendar calendar, IEnumerable<LocalDate> dates) =>
        dates.Count(date => calendar.Open(date) is null) is > 0 and var added && calendar.OpenDays.Count + added > Limits.OpenDays
            ? Refusal.Conflict("too-many-days", $"A vault can have demands on at most {Limits.OpenDays} open days.")
            : null;

    /// <param name="unposted">The standing demand or leftover that the site would have if it posts none.</param>
    public static Decision Withdraw(Calendar calendar, Demand? current, Demand? unposted, LocalDate date, string by, Instant now) =>
        Shut(calendar, date, now) is { } refusal ? refusal
        : current is not null ? Decision.Record(new DemandWithdrawn(date, current.Site, by))
        : unposted is not null ? Decision.Record(new DemandDeclined(date, unposted.Site, by))
        : Decision.Nothing;

    /// <param name="by">Null when the cut-off closes it.</param>
    public static Decision Close(Calendar calendar, LocalDate date, DaySheet sheet, LatestClosing? before, string? by)
    {
        if (calendar.IsClosed(date))
        {
            return before is { Dropped: false } ? Decision.Nothing : Closed(calendar, date);
        }

        if (calendar.FirstWithDemands() is { } earliest && earliest < date)
        {
            return Refusal.Conflict("earlier-day-open", $"Close {earliest:uuuu-MM-dd} first: days are planned in order.");
        }

        string?[] editors = [.. before?.Editors ?? [], .. sheet.Slips.SelectMany(slip => slip.Editors), .. sheet.Authors, by];
        return Decision.Record(new DayClosed(date, calendar.Closings + 1, calendar.Network.Network,
            [.. sheet.Slips.Select(slip => slip.Demand).OfType<Demand>()], [.. editors.OfType<string>().Distinct()]));
    }

    /// <summary>Why a closing that is in order must still not be recorded.</summary>
    public static Refusal? Unsound(Calendar calendar, DayClosed closing, Network network, Instant now) =>
        // The network may have lost a site between a day's first closing and its rejection.
        closing.Demands.Select(demand => demand.Site).Where(site => !network.HasSite(site)).ToList() is [_, ..] orphans
            ? Refusal.Conflict("site-has-demand", $"Withdraw the demands of {string.Join(", ", orphans)}, which the network no longer has.")
        // A closing shuts every earlier day for good, so a mistyped date would stop the vault.
        : closing.Demands.Count == 0 && closing.Date > calendar.LastClosed?.PlusDays(MostDaysAhead)
            && calendar.CutOffOf(closing.Date) > now + Duration.FromDays(MostDaysAhead)
            ? Refusal.Conflict("too-far-ahead", $"{closing.Date:uuuu-MM-dd} has no demands, and closing it would shut every day before it.")
        : null;

    public static Decision Reopen(Calendar calendar, LocalDate date, int closing, LatestClosing? latest) =>
        latest is { Dropped: false } && latest.Closing == closing && calendar.Open(date) is null
            ? Decision.Record(new DayOpenedAgain(date, closing, latest.Demands))
            : Decision.Nothing;

    // Recorded even for a day that is not open again yet, because word of its rejection may still be on its way.
    public static Decision Drop(LocalDate date, LatestClosing? latest) =>
        latest is { Dropped: false } ? Decision.Record(new DayDropped(date)) : Decision.Nothing;

    // The cut-off holds from its very moment, not from when the timer next looks.
    private static Refusal? Shut(Calendar calendar, LocalDate date, Instant now) =>
        calendar.Open(date) is { Reopened: true } ? null
        : date <= calendar.LastClosed ? Closed(calendar, date)
        : now >= calendar.CutOffOf(date)
            ? Refusal.Conflict("day-closed", $"The cut-off for {date:uuuu-MM-dd} was at {calendar.CutOffOf(date)}.")
        : null;

    private static Refusal Closed(Calendar calendar, LocalDate date) =>
        Refusal.Conflict("day-closed", $"{date:uuuu-MM-dd} is closed, as is every day up to {calendar.LastClosed:uuuu-MM-dd}.");
}
