using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Contracts;
using Dispatch.Intake.Demands;
using Dispatch.Platform.Events;
using NodaTime;

namespace Dispatch.Intake.Closing;

/// <summary>When a day closes and opens again, as pure functions of the state, the request and the time.</summary>
internal static class ClosingRules
{
    private const int MostDaysAhead = 31;

    /// <param name="by">Null when the cut-off closes it.</param>
    public static Decision Close(DemandSheet sheet, LatestClosing? before, string? by, Instant now, bool limitsNeedApproval = false)
    {
        var calendar = sheet.Calendar;
        if (calendar.IsClosed(sheet.Date))
        {
            return before is { Dropped: false, TakenBack: false } ? Decision.Nothing : AlreadyClosed(calendar, sheet.Date);
        }

        if (calendar.FirstToCloseBefore(sheet.Date) is { } earlier)
        {
            return Refusal.Conflict(WhyRefused.EarlierDayOpen(earlier));
        }

        // The network may have lost a site between a day's first closing and its reopening.
        var demands = sheet.Demands();
        string[] removed = [.. demands.Select(demand => demand.Site).Where(site => !sheet.Network.HasSite(site))];
        if (removed.Length > 0)
        {
            return Refusal.Conflict(WhyRefused.RemovedSitesHaveDemands(string.Join(", ", removed)));
        }

        if (IsLikelyMistyped(calendar, sheet.Date, now))
        {
            return Refusal.Conflict(WhyRefused.TooFarAhead(sheet.Date));
        }

        var entries = sheet.Entries();
        var fleet = calendar.FleetOn(sheet.Date);
        string?[] editors =
            [.. before?.Editors ?? [], .. entries.SelectMany(entry => entry.Editors.Concat(entry.Authors)), .. fleet.Editors, by];
        var closed = new DayClosed(
            sheet.Date, calendar.Closings + 1, calendar.Network.Network, demands, [.. editors.OfType<string>().Distinct()],
            calendar.LastClosed, fleet.Vehicles.Count > 0 ? fleet.Vehicles : null, limitsNeedApproval ? true : null);
        var additions = entries.SelectMany(entry => entry.EventsAtClose());
        return Decision.Record([.. additions, closed]) with { WithheldUntil = sheet.WithheldUntil() };
    }

    /// <summary>The working days that still take demands, and that closing this day would shut; null if there are none.</summary>
    public static ShutDays? DaysShutBy(Calendar calendar, LocalDate date, Instant now)
    {
        var first = calendar.FirstNotClosedFrom(calendar.FirstBeforeCutOff(now));
        int between = Math.Max(0, Period.DaysBetween(first, date));
        var working = Enumerable.Range(0, between).Select(first.PlusDays).Where(calendar.IsWorkingDay).ToList();
        return working.Count > 0 ? new(working[0], working[^1], working.Count) : null;
    }

    // The cut-off holds from its very moment, not from when the timer next looks.
    public static IntakeStatus StatusOf(Calendar calendar, LocalDate date, LatestClosing? latest, Instant now)
    {
        if (calendar.Open(date) is { Reopened: true })
        {
            return IntakeStatus.Reopened;
        }

        if (date <= calendar.LastClosed)
        {
            return latest is { TakenBack: false } ? IntakeStatus.Closed : IntakeStatus.Shut;
        }

        return now < calendar.CutOffOf(date) ? IntakeStatus.Open : IntakeStatus.PastCutOff;
    }

    /// <summary>Why the day takes no changes; null if it does.</summary>
    public static Refusal? RefuseChanges(Calendar calendar, LocalDate date, Instant now) => StatusOf(calendar, date, null, now) switch
    {
        IntakeStatus.Open or IntakeStatus.Reopened => null,
        IntakeStatus.PastCutOff => Refusal.Conflict(WhyRefused.PastCutOff(date, calendar.CutOffOf(date))),
        _ => AlreadyClosed(calendar, date),
    };

    public static Decision OpenRejected(DemandSheet sheet, int closing, LatestClosing? latest, Instant now)
    {
        if (latest is not { Dropped: false, TakenBack: false } || latest.Closing != closing || sheet.Calendar.Open(sheet.Date) is not null)
        {
            return Decision.Nothing;
        }

        var (restored, demands) = UndoAdditions(sheet, now);
        return Decision.Record([.. restored, new DayOpenedAgain(sheet.Date, closing, demands)]);
    }

    /// <param name="lastClosed">The last of the other days that is still closed.</param>
    public static Decision TakeBack(DemandSheet sheet, ReopeningGranted granted, LatestClosing? latest, LocalDate? lastClosed, Instant now)
    {
        // A later closing is on its way to Publishing, and will be planned.
        if (latest is null || latest.Closing > granted.Closing || latest.Reopenings >= granted.Reopenings)
        {
            return Decision.Nothing;
        }

        bool awaitsDispatcher = sheet.Date < lastClosed || now >= sheet.Calendar.CutOffOf(sheet.Date);
        var (restored, demands) = UndoAdditions(sheet, now);
        return Decision.Record([.. restored, new CloseTakenBack(sheet.Date, granted.Reopenings, demands, lastClosed, awaitsDispatcher)]);
    }

    // Recorded even for a day that is not open again yet, because word of its rejection or reopening may still be on its way.
    public static Decision Drop(DayCancelled cancelled, LatestClosing? latest)
    {
        if (latest is null || cancelled.Reopenings < latest.Reopenings)
        {
            return Decision.Nothing;
        }

        bool isRepeat = latest.Dropped && cancelled.Reopenings == latest.Reopenings;
        return isRepeat ? Decision.Nothing : Decision.Record(new DayDropped(cancelled.Date, cancelled.Reopenings));
    }

    // Nobody has asked for a van on it, and it is over a month after both today and the last closed day.
    private static bool IsLikelyMistyped(Calendar calendar, LocalDate date, Instant now)
    {
        bool isAskedFor = calendar.Open(date) is not null || calendar.ClosesAtCutOff(date);
        bool isNearLastClosed = date <= calendar.LastClosed?.PlusDays(MostDaysAhead);
        bool isNearToday = calendar.CutOffOf(date) <= now + Duration.FromDays(MostDaysAhead);
        return !(isAskedFor || isNearLastClosed || isNearToday);
    }

    /// <summary>Leftovers wait again, because another day may now be closed first.</summary>
    /// <returns>The events, and how many posts the day then has.</returns>
    private static (DemandRestored[] Restored, int Demands) UndoAdditions(DemandSheet sheet, Instant now)
    {
        var filled = sheet.Slips.Where(slip => slip.Demand is not null).ToList();
        var undone = filled.Where(slip => CanUndo(sheet, slip)).ToList();
        return ([.. undone.Select(slip => Restore(sheet, slip.Site(), now))], filled.Count - undone.Count(slip => slip.IsAutomatic()));
    }

    private static bool CanUndo(DemandSheet sheet, DemandSlip slip)
    {
        bool tookLeftovers = sheet.Settled(slip.Site()).Any(settled => settled.End != LeftoverEnd.Declined);
        if (!slip.IsAutomatic())
        {
            return tookLeftovers;
        }

        // Neither would come back: a standing demand that was replaced after this day's cut-off, or a leftover that release 1.0 took.
        bool losesStanding = slip.Editors.Contains(DemandSlip.ByStanding) && sheet.StandingStartsLater(slip.Site());
        bool losesLeftover = slip.Editors.Contains(DemandSlip.ByCarryOver) && !tookLeftovers;
        return !losesStanding && !losesLeftover;
    }

    private static DemandRestored Restore(DemandSheet sheet, string site, Instant now) =>
        new(sheet.Date, site, sheet.Settled(site).Select(settled => settled.WithheldUntil)
            .Append(now).Append(sheet.WithheldUntil() ?? now).Max());

    private static Refusal AlreadyClosed(Calendar calendar, LocalDate date) =>
        Refusal.Conflict(WhyRefused.DayClosed(date, calendar.LastClosed));
}
