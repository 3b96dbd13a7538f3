using Dispatch.Intake.Machines;
using Dispatch.Machines.Forecasts;
using NodaTime;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

public sealed class MachineLedgerTests
{
    private static readonly LocalDate Wednesday = Monday.PlusDays(2);
    private static readonly LocalDate Thursday = Monday.PlusDays(3);

    private MachineLog _log = MachineLog.Blank("M");

    [Fact]
    public void A_balance_runs_on_from_the_last_reading_by_visits_withdrawals_and_forecasts()
    {
        Report(new(Monday, 8000, new(50_000, At(Monday, 18))), new(Tuesday, 9000, null));
        Visit(Monday, revision: 1, 70_000);
        Visit(Tuesday, revision: 2, 30_000);
        Visit(Tuesday, revision: 1, 40_000);
        Visit(Tuesday, revision: 2, 30_000);

        var balance = Ledger(new CashMove(At(Wednesday, 17), 5000)).AtStartOf(Thursday, Wednesday, _ => new(10_000, 8000, 10_000, 12_000));

        // The last quarter of Monday, all of Tuesday, and Wednesday's forecast. Monday's visit came before the reading.
        balance.Cash.ShouldBe(50_000 - 2000 + 30_000 - 9000 + 5000 - 10_000, tolerance: 1e-6);
        balance.Deviation.ShouldBe(2000 / DayForecast.DeviationsToP90, tolerance: 1e-6);
    }

    [Fact]
    public void Nightly_readings_give_the_withdrawals_but_not_of_days_on_which_the_machine_stood_empty()
    {
        decimal[] nights = [30_000, 21_000, 52_000, 0, 45_000, 38_000];
        Report([.. nights.Select((cash, day) => new MachineDay(Monday.PlusDays(day), null, new(cash, At(Monday.PlusDays(day + 1), 0))))]);
        Report(new MachineDay(Thursday, 52_000, null));
        Visit(Wednesday, revision: 1, 40_000);
        Visit(Monday.PlusDays(4), revision: 1, 50_000);

        Ledger().Withdrawals(Monday.PlusWeeks(1)).Select(day => (day.Key, day.Value))
            .ShouldBe([(Tuesday, 9000), (Wednesday, 9000), (Monday.PlusDays(5), 7000)], ignoreOrder: true);
    }

    [Fact]
    public void A_repeated_or_late_reading_is_no_news()
    {
        var noon = new MachineDay(Monday, null, new(5000, At(Monday, 12)));
        Report(noon);

        _log.ChangedBy([noon]).ShouldBeEmpty();
        _log.ChangedBy([new(Monday, null, new(9000, At(Monday, 9)))]).ShouldBeEmpty();
        _log.ChangedBy([new(Monday, 700, null)]).ShouldBe([noon with { Withdrawn = 700 }]);
    }

    private MachineLedger Ledger(params CashMove[] unconfirmed) => new(_log, unconfirmed, DateTimeZone.Utc, capacity: 200_000);

    private void Report(params MachineDay[] days) => _log = _log.After(new MachineReported("M", _log.ChangedBy(days)));

    private void Visit(LocalDate date, int revision, decimal delivered)
    {
        var visit = new MachineVisited("M", date, "van", 1, revision, delivered, 0, At(date, 10));
        _log = _log.IsNews(visit) ? _log.After(visit) : _log;
    }
}
