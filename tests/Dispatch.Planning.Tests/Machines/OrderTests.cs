using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using Dispatch.Machines.Trials;
using NodaTime;

namespace Dispatch.Planning.Tests;

/// <summary>A machine 11 km from the vault pays out 10,000 a day, and has a branch next door. Vans go from Monday to Friday.</summary>
public sealed class OrderTests
{
    private const int Branch = 2;

    private static readonly LocalDate Tuesday = new(2027, 1, 5);
    private static readonly Network Town = MakeTown();

    [Fact]
    public void A_machine_is_filled_in_whole_cassettes_that_fit_when_it_will_not_last_and_not_before()
    {
        Propose(Tuesday, 120_000).ShouldBeNull();
        var order = Propose(Tuesday, 5000);

        // A stop costs 46, so the economic order is the root of 2 × 46 × 10,000 × 365 / 0.06, or 75,000.
        order.Amount.ShouldBe(80_000);
        order.DryChance.ShouldBeGreaterThan(0.95);
        order.NextVisit.ShouldBe(Tuesday.PlusDays(1));
    }

    [Fact]
    public void A_balance_that_would_last_a_night_does_not_last_a_weekend_and_no_van_goes_on_Saturday()
    {
        Propose(Tuesday, 28_000).ShouldBeNull();
        Propose(Tuesday.PlusDays(3), 28_000).NextVisit.ShouldBe(Tuesday.PlusDays(6));
        Propose(Tuesday.PlusDays(4), 0).ShouldBeNull();
    }

    [Fact]
    public void Dear_cash_makes_orders_small_and_doubt_about_the_balance_makes_them_early()
    {
        Propose(Tuesday, 5000, costs: new(InterestPercent: 60)).Amount.ShouldBeLessThanOrEqualTo(40_000);
        Propose(Tuesday, 28_000, deviation: 20_000).ShouldNotBeNull();
    }

    [Fact]
    public void A_stop_beside_another_costs_only_its_own_time_and_its_share_of_the_trip()
    {
        double oneWay = OrderCosts.UsualVan.Of(Town.Travel.Metres(0, 1), Town.Travel.Seconds(0, 1));
        double atTheSite = 80 * 5 / 60.0;

        Propose(Tuesday, 5000, others: []).StopCost.ShouldBe(30 + atTheSite + (2 * oneWay * 13 / 12), tolerance: 0.01);
        Propose(Tuesday, 5000).StopCost.ShouldBe(30 + atTheSite + (2 * oneWay / 12), tolerance: 0.01);
    }

    [Fact]
    public void Where_days_are_nearly_as_good_the_secret_decides_and_asking_again_does_not()
    {
        double cash = Enumerable.Range(10, 40).Select(thousands => 1000.0 * thousands)
            .First(each => Enumerable.Range(0, 8).Any(secret => Propose(Tuesday, each, $"{secret}") is { Chance: < 0.8 }));
        MachineOrder[] Draws() => [.. Enumerable.Range(0, 200).Select(secret => Propose(Tuesday, cash, $"{secret}"))];

        var filled = Draws().OfType<MachineOrder>().ToList();

        (filled.Count / 200.0).ShouldBe(filled[0].Chance, tolerance: 0.12);
        Draws().OfType<MachineOrder>().ShouldBe(filled);
    }

    [Fact]
    public void The_watcher_names_every_day_of_a_fixed_schedule_and_few_of_a_drawn_one()
    {
        var random = new Random(3);
        int[] tuesdaysAndFridays = [.. Enumerable.Range(0, 200).Where(day => day % 7 is 1 or 4)];
        int[] drawn = [.. Enumerable.Range(0, 2000).Where(_ => random.Next(7) == 0)];

        Watcher.ShareGuessed([tuesdaysAndFridays]).ShouldBe(1);
        Watcher.ShareGuessed([drawn]).Value.ShouldBeLessThan(0.2);
        Watcher.ShareGuessed([[1, 8]]).ShouldBeNull();
    }

    [Fact]
    public void A_replay_of_even_withdrawals_comes_to_the_figures_worked_out_by_hand()
    {
        var town = new TrialTown(Town, Machine.AllOf(Town), [.. Enumerable.Repeat<int[]>([Branch], 7)]);
        var even = new Withdrawals(Tuesday, 21, [[.. Enumerable.Repeat(10_000.0, 21)]]);

        // From 150,000, the first Tuesday needs nothing. The next finds 80,000 and brings 60,000, and the third 70,000 and 80,000.
        var run = new WeeklySchedules(town, even, new()).Replay(0, new WeeklySchedule(Weekdays: 0b10, Level: 150_000));

        run.Fillings.ShouldBe([7, 14]);
        run.Idle[14..].ShouldBe([140_000, 130_000, 120_000, 110_000, 100_000, 90_000, 80_000]);
        run.CostBesidesVisits(new()).ShouldBe(770_000 * 0.06 / 365, tolerance: 1e-6);
    }

    private static MachineOrder Propose(
        LocalDate date, double cash, string secret = "s", OrderCosts costs = null, double deviation = 0, int[] others = null)
    {
        DayForecast[] days = [.. Enumerable.Repeat(new DayForecast(10_000, 8000, 10_000, 12_500), RefillModel.DaysAhead)];
        var outlook = new MachineOutlook(Machine.AllOf(Town)[0], new(cash, deviation), days);
        return new OrderPlanner(Town, costs ?? new(), secret).Propose(date, [outlook], new(Town, others ?? [Branch])).SingleOrDefault();
    }

    private static Network MakeTown()
    {
        var daily = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(16));
        var vault = new Vault("V", new(0, 0), new([.. daily.Week.Take(5), [], []], []));
        var there = new Position(0.1, 0);
        Site[] sites =
            [new("M", there, daily) { Kind = SiteKind.Atm, Capacity = 300_000, CassetteAmount = 20_000 }, new("B", there, daily)];
        return new(DateTimeZone.Utc, vault, sites, [], StraightLineTravel.Between([vault.Position, there, there]));
    }
}
