using NodaTime;

namespace Dispatch.Machines.Forecasts;

/// <summary>
/// One way to sort days into groups that are alike, such as by weekday. The two spreads say how far a group's withdrawals are expected
/// to lie from the usual, as logarithms: for all sites together, and for one site beyond that.
/// </summary>
/// <param name="GroupOf">From 0, or <see cref="None"/>.</param>
internal sealed record CalendarGroups(Func<LocalDate, int> GroupOf, double SharedSpread, double OwnSpread = 0)
{
    public const int None = -1;

    private const int EasterReach = 7;
    private const int HolidayReach = 3;

    /// <summary>It holds in some countries and not in others, so the withdrawals themselves settle its spread.</summary>
    public bool IsLocal { get; init; }

    public static CalendarGroups Weekday { get; } = new(date => (int)date.DayOfWeek - 1, 0.3, 0.15);

    /// <summary>All but the weekday. Weeks and months come twice, half a step apart, which smooths their edges.</summary>
    public static IReadOnlyList<CalendarGroups> All(IReadOnlySet<LocalDate> holidays) =>
    [
        new(date => DaysFromHoliday(date, holidays), 0.2, 0.08),
        new(DaysFromEaster, 0.2, 0.08) { IsLocal = true },
        new(date => Within((DayOfLeapYear(date) + 14) % 366, 17), 0.3, 0.1) { IsLocal = true },
        new(date => Within((Solar(date).DayOfYear + 14) % 365, 28), 0.01) { IsLocal = true },
        new(DayAroundEids, 0.01) { IsLocal = true },

        // Paydays: on a date, before the month's end, on its last such weekday, or every other week.
        new(date => date.Day - 1, 0.015) { IsLocal = true },
        new(date => Within(DaysLeftInMonth(date), 8), 0.005) { IsLocal = true },
        new(date => (date.Day + 1) / 4 % 8, 0.03, 0.02) { IsLocal = true },
        new(date => (date.Day - 1) / 4, 0.03) { IsLocal = true },
        new(date => (5 * ((int)date.DayOfWeek - 1)) + (DaysLeftInMonth(date) / 7), 0.02) { IsLocal = true },
        new(date => Period.DaysBetween(LocalDate.MinIsoValue, date) % 14, 0.005) { IsLocal = true },
        new(date => Solar(date).Day - 1, 0.005) { IsLocal = true },

        // The time of year.
        new(date => date.Month - 1, 0.025, 0.05),
        new(date => (DayOfLeapYear(date) + 15) / 30 % 12, 0.015, 0.05),
        new(date => DayOfLeapYear(date) / 7, 0.02, 0.03),
        new(date => (DayOfLeapYear(date) + 3) / 7 % 52, 0.02, 0.02),
        new(DayOfLeapYear, 0.005) { IsLocal = true },
        new(date => (35 * (date.Month - 1)) + (5 * ((int)date.DayOfWeek - 1)) + ((date.Day - 1) / 7), 0.03),
    ];

    private static int Within(int group, int count) => group >= 0 && group < count ? group : None;

    private static int DayOfLeapYear(LocalDate date) => new LocalDate(2000, date.Month, date.Day).DayOfYear - 1;

    private static int DaysLeftInMonth(LocalDate date) => CalendarSystem.Iso.GetDaysInMonth(date.Year, date.Month) - date.Day;

    private static LocalDate Solar(LocalDate date) => date.WithCalendar(CalendarSystem.PersianAstronomical);

    // From the last ten days of Ramadan to the week after it, and the two weeks round Eid al-Adha. The moon may differ by a day.
    private static int DayAroundEids(LocalDate date) => date.WithCalendar(CalendarSystem.IslamicBcl).DayOfYear switch
    {
        >= 256 and < 274 and var day => (day - 256) / 2,
        >= 327 and < 341 and var day => 9 + ((day - 327) / 2),
        _ => None,
    };

    private static int DaysFromHoliday(LocalDate date, IReadOnlySet<LocalDate> holidays)
    {
        for (int away = 0; away <= HolidayReach; away++)
        {
            if (holidays.Contains(date.PlusDays(away)))
            {
                return HolidayReach - away;
            }

            if (holidays.Contains(date.PlusDays(-away)))
            {
                return HolidayReach + away;
            }
        }

        return None;
    }

    private static int DaysFromEaster(LocalDate date) =>
        Within(Period.DaysBetween(EasterOf(date.Year), date) + EasterReach, (2 * EasterReach) + 1);

    // The Gregorian rule: the Sunday after the first full moon of the church's tables from 21 March.
    private static LocalDate EasterOf(int year)
    {
        int century = year / 100;
        int lunarYear = year % 19;
        int daysToFullMoon = ((19 * lunarYear) + 15 + century - (century / 4) - (((8 * century) + 13) / 25)) % 30;
        bool isDayEarly = daysToFullMoon == 29 || (daysToFullMoon == 28 && lunarYear > 10);
        return new LocalDate(year, 3, 21).PlusDays(daysToFullMoon - (isDayEarly ? 1 : 0)).Next(IsoDayOfWeek.Sunday);
    }
}
