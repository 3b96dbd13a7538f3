using Dispatch.Intake.Closing;
using Dispatch.Intake.Demands;
using Dispatch.Machines.Orders;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Marten;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>Works out the proposed orders for a vault's next day that takes demands, and records them if they have changed.</summary>
internal sealed class Proposer(Journal<Calendar> journal, IIntakeStore store, DemandSheetLoader sheets, IClock clock)
{
    /// <summary>Null while an earlier day waits to be closed, because its orders change the balances.</summary>
    public static LocalDate? DayToOrderFor(Calendar calendar, Instant now)
    {
        var date = VaultClocks.Of(calendar, now).OpenDay;
        return calendar.FirstToCloseBefore(date) is null ? date : null;
    }

    public async Task ProposeAsync(Calendar calendar, Origin origin, CancellationToken cancellation)
    {
        var now = clock.GetCurrentInstant();
        await using var session = store.LightweightSession();
        var key = await session.LoadAsync<FillingSecret>(calendar.Id, cancellation);
        if (key is null || DayToOrderFor(calendar, now) is not { } date)
        {
            return;
        }

        // Outside the decision, so that no post waits for a forecast. A post that comes meanwhile still wins.
        var sheet = await sheets.LoadAsync(session, calendar, date, cancellation);
        var sites = Machine.AllOf(sheet.Network).Select(machine => machine.Site.Id);
        var logs = await MachineLog.LoadAsync(session, calendar.Id, sites, cancellation);
        var book = await MachineBook.LoadAsync(session, calendar.Id, cancellation);
        var survey = new MachineSurvey(sheet, logs, await UnconfirmedAsync(session, sheet, logs, cancellation), now);
        var orders = survey.Orders(book.Costs, key.Secret, await NextPostsAsync(session, sheet, logs.Keys, cancellation));

        await journal.DecideAsync(calendar.Id, origin, async (current, moment, deciding) =>
        {
            var latest = await sheets.LoadAsync(deciding, current!, date, cancellation);
            return ProposalRules.Propose(latest, orders, survey.Sites, moment);
        }, cancellation);
        session.Store(survey.ToStore(now));
        await session.SaveChangesAsync(cancellation);
    }

    // Publishing too takes a stop as served until it hears otherwise. What it has heard of is among the visits or the leftovers.
    private static async Task<ILookup<string, CashMove>> UnconfirmedAsync(
        IQuerySession session, DemandSheet sheet, Dictionary<string, MachineLog> logs, CancellationToken cancellation)
    {
        var calendar = sheet.Calendar;
        var days = Enumerable.Range(1, UnpostedDemands.DaysRemembered).Select(back => new DayPath(calendar.Id, sheet.Date.PlusDays(-back)));
        var closings = await session.LoadManyAsync<LatestClosing>(cancellation, days.Select(day => day.Key));
        var planned = closings.Where(closing => closing is { Dropped: false, TakenBack: false }).Select(closing => closing.Id).ToHashSet();
        var unposted = await UnpostedDemands.LoadAsync(session, calendar.Id, cancellation);
        var dates = (
            from day in days
            where planned.Contains(day.Key) && calendar.IsClosed(day.Date)
            let leftOver = unposted.LeftoversOf(day.Date).Demands.Select(demand => demand.Site)
            from site in logs.Keys.Except(leftOver)
            where logs[site].Visits.All(visit => visit.Date != day.Date)
            select KeyValuePair.Create(DemandSlip.IdOf(day, site), day.Date)).ToDictionary();
        var slips = await session.LoadManyAsync<DemandSlip>(cancellation, dates.Keys);
        return slips.Where(slip => slip.Demand is not null).ToLookup(
            slip => slip.Site(), slip => new CashMove(calendar.TimesOf(dates[slip.Id]).Closes, slip.Demand!.Deliver - slip.Demand.Collect));
    }

    private static async Task<Dictionary<string, LocalDate>> NextPostsAsync(
        IQuerySession session, DemandSheet sheet, IEnumerable<string> sites, CancellationToken cancellation)
    {
        var dates = (
            from day in sheet.Calendar.OpenDays
            where day.Date > sheet.Date && day.Date < sheet.Date.PlusDays(RefillModel.DaysAhead)
            from site in sites
            select KeyValuePair.Create(DemandSlip.IdOf(new(sheet.Day.Vault, day.Date), site), day.Date)).ToDictionary();
        var slips = await session.LoadManyAsync<DemandSlip>(cancellation, dates.Keys);
        return slips.Where(slip => slip.Demand?.Deliver > 0).GroupBy(slip => slip.Site(), slip => dates[slip.Id])
            .ToDictionary(site => site.Key, site => site.Min());
    }
}
