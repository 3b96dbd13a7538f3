using Dispatch.Api.Demands;
using Dispatch.Intake.Demands;
using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>A vault's machines as one day begins: their balances, their forecasts, and the orders that follow.</summary>
internal sealed class MachineSurvey
{
    /// <summary>After so many days with no news, a balance is too much of a guess to order on.</summary>
    public const int MostSilentDays = 28;

    private const int DaysShown = 14;

    private readonly DemandSheet _sheet;
    private readonly IReadOnlyDictionary<string, MachineLog> _logs;
    private readonly List<MachineOutlook> _outlooks = [];

    /// <param name="unconfirmed">By site, what closed days hold for it and no crew has reported.</param>
    public MachineSurvey(
        DemandSheet sheet, IReadOnlyDictionary<string, MachineLog> logs, ILookup<string, CashMove> unconfirmed, Instant now)
    {
        _sheet = sheet;
        _logs = logs;
        var zone = sheet.Network.TimeZone;
        var today = LocalDate.Min(now.InZone(zone).Date, sheet.Date);
        var machines = Machine.AllOf(sheet.Network);
        var ledgers = machines.Select(machine => new MachineLedger(LogOf(machine), unconfirmed[machine.Site.Id], zone, machine.Capacity));
        var known = ledgers.Select(ledger => (Ledger: ledger, Days: ledger.Withdrawals(today))).ToList();
        var dates = known.SelectMany(machine => machine.Days.Keys).ToHashSet();
        if (dates.Count == 0 || Period.DaysBetween(dates.Max(), sheet.Date) > Forecaster.MostDaysAhead)
        {
            return;
        }

        var end = dates.Max().PlusDays(1);
        var first = LocalDate.Max(dates.Min(), end.PlusDays(-Forecaster.DaysRemembered));
        var past = Withdrawals.Of(first, end, known.Select(machine => machine.Days.Select(day => (day.Key, day.Value))));
        int daysBefore = Period.DaysBetween(end, sheet.Date);
        var forecasts = Forecaster.Forecast(past, daysBefore + RefillModel.DaysAhead, sheet.Network.Vault.Hours.Holidays);
        foreach (var (index, machine) in machines.Index())
        {
            if (LogOf(machine).LastRead() is not null && LogOf(machine).LastHeard() >= today.PlusDays(-MostSilentDays))
            {
                var balance = known[index].Ledger.AtStartOf(sheet.Date, today, date => ForecastOn(forecasts[index], end, date));
                _outlooks.Add(new(machine, balance, forecasts[index][daysBefore..]));
            }
        }
    }

    /// <summary>Those that can be ordered for.</summary>
    public IReadOnlyList<string> Sites => [.. _outlooks.Select(outlook => outlook.Machine.Site.Id)];

    /// <param name="nextPosts">By site, the first later day for which someone has posted.</param>
    public IReadOnlyList<MachineOrder> Orders(MachineCosts costs, string secret, IReadOnlyDictionary<string, LocalDate> nextPosts)
    {
        var network = _sheet.Network;
        var free = _outlooks.FindAll(outlook => !IsLeftToPeople(outlook, nextPosts));
        var freeSites = free.Select(outlook => outlook.Machine.Site.Id).ToHashSet();
        var stops = _sheet.Demands().Select(demand => demand.Site).Where(site => network.HasSite(site) && !freeSites.Contains(site));
        var planner = new OrderPlanner(network, new(costs.InterestPercent, costs.DryDay, costs.Filling), secret);
        return planner.Propose(_sheet.Date, free, new Tour(network, stops.Select(site => network.PlaceOf(site)!.Value)));
    }

    public MachineOutlooks ToStore(Instant now)
    {
        var outlooks = _outlooks.ToDictionary(outlook => outlook.Machine.Site.Id);
        var sites = _logs.Select(log => Of(log.Key, log.Value, outlooks.GetValueOrDefault(log.Key)));
        return new(_sheet.Day.Vault, _sheet.Date, now, [.. sites]);

        static SiteOutlook Of(string site, MachineLog log, MachineOutlook? outlook) =>
            new(site, log.LastHeard(), log.LastRead() is not null, outlook?.Balance, outlook?.Days[..DaysShown] ?? []);
    }

    // A gap in one machine's past is taken to have been like the same weekday ahead.
    private static DayForecast ForecastOn(DayForecast[] forecasts, LocalDate first, LocalDate date)
    {
        int day = Period.DaysBetween(first, date);
        return forecasts[day >= 0 ? day : ((day % 7) + 7) % 7];
    }

    private MachineLog LogOf(Machine machine) => _logs[machine.Site.Id];

    // A post wins, and so does one for a later day if the machine will last until then.
    private bool IsLeftToPeople(MachineOutlook outlook, IReadOnlyDictionary<string, LocalDate> nextPosts)
    {
        const double BearableDryChance = 0.1;
        string site = outlook.Machine.Site.Id;
        if (ProposalRules.IsDecided(_sheet, site) || _sheet.HasStandingDemand(site) || _sheet.EntryOf(site).SettledLeftovers.Count > 0)
        {
            return true;
        }

        return nextPosts.TryGetValue(site, out var posted)
            && outlook.DryChance(Math.Min(Period.DaysBetween(_sheet.Date, posted), outlook.Days.Length - 1)) < BearableDryChance;
    }
}
