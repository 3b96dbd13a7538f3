using Dispatch.Machines.Forecasts;
using NodaTime;

namespace Dispatch.Planning.Tests;

public sealed class ForecastTests
{
    [Theory]
    [InlineData("the 25th")]
    [InlineData("the first of the solar month")]
    [InlineData("every other Thursday")]
    [InlineData("the eve of a holiday")]
    [InlineData("the week before Easter")]
    public void A_busy_day_is_learnt_from_the_past(string which)
    {
        LocalDate[] holidays = [.. Enumerable.Range(1, 19).Select(number => MadeWithdrawals.Monday.PlusDays(45 * number))];
        LocalDate[] easters = [new(2025, 4, 20), new(2026, 4, 5), new(2027, 3, 28)];
        bool IsBusy(LocalDate date) => which switch
        {
            "the 25th" => date.Day == 25,
            "the first of the solar month" => date.WithCalendar(CalendarSystem.PersianAstronomical).Day == 1,
            "every other Thursday" => Period.DaysBetween(MadeWithdrawals.Monday, date) % 14 == 3,
            "the eve of a holiday" => holidays.Contains(date.PlusDays(1)),
            _ => easters.Any(easter => date < easter && date >= easter.PlusDays(-6)),
        };
        var past = MadeWithdrawals.Of(sites: 8, days: 770, date => IsBusy(date) ? 1.8 : 1);

        var forecast = Forecaster.Forecast(past, 56, holidays)[3];

        var factors = forecast.Index().ToLookup(
            day => IsBusy(past.End.PlusDays(day.Index)), day => day.Item.P50 / MadeWithdrawals.Usual(3, past.End.PlusDays(day.Index)));
        factors[true].Average().ShouldBe(1.8, tolerance: 0.25);
        factors[false].Average().ShouldBe(1, tolerance: 0.08);
    }

    [Fact]
    public void Gaps_outages_and_days_that_ended_empty_are_not_low_demand_but_a_shut_weekday_is()
    {
        var past = MadeWithdrawals.Of(sites: 6, days: 210);
        Array.Fill(past.BySite[0], 0, 190, 20);
        Array.Fill(past.BySite[1], double.NaN, 180, 30);
        for (int day = 100; day < 209; day += 9)
        {
            past.BySite[2][day] *= 0.4;
            past.BySite[2][day + 1] = 0;
        }

        for (int sunday = 6; sunday < 210; sunday += 7)
        {
            past.BySite[3][sunday] = 0;
        }

        var forecasts = Forecaster.Forecast(past, 7, []);

        foreach (int site in new[] { 0, 1, 2 })
        {
            (forecasts[site].Sum(day => day.P50) / (8000 * (site + 10))).ShouldBe(1, tolerance: 0.07);
        }

        forecasts[3][6].ShouldBe(default);
        forecasts[3][5].P50.ShouldBe(13_000, tolerance: 1500);
    }

    [Fact]
    public void A_site_with_two_weeks_of_history_borrows_the_payday_that_it_has_not_seen()
    {
        var past = MadeWithdrawals.Of(sites: 8, days: 371, date => date.Day == 25 ? 2 : 1);
        Array.Fill(past.BySite[0], double.NaN, 0, 357);
        int payday = Period.DaysBetween(past.End, new(2026, 1, 25));

        var forecasts = Forecaster.Forecast(past, 28, []);

        forecasts[0][payday].P50.ShouldBe(20_000, tolerance: 3500);
        forecasts[0][1].P50.ShouldBe(10_000, tolerance: 1500);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(40)]
    public void Any_history_gives_ordered_quantiles(int days)
    {
        var past = MadeWithdrawals.Of(sites: 3, days);
        Array.Fill(past.BySite[1], double.NaN);
        Array.Fill(past.BySite[2], 0);

        Forecaster.Forecast(past, 10, []).SelectMany(site => site)
            .ShouldAllBe(day => day.P10 > 0 && day.P10 < day.P50 && day.P50 < day.P90 && day.P90 < 100_000);
    }
}
