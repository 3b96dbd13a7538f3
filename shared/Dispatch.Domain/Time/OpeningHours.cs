using NodaTime;

namespace Dispatch.Domain.Time;

/// <summary>One spell of being open. A close past midnight is above 24:00.</summary>
internal readonly record struct OpenPeriod(ClockTime Open, ClockTime Close)
{
    /// <summary>Reads a close before the opening, as in 22:00 to 06:00, as the next morning's.</summary>
    public static OpenPeriod Between(ClockTime open, ClockTime close) =>
        new(open, close.Seconds < open.Seconds ? new(close.Seconds + ClockTime.SecondsPerDay) : close);
}

/// <param name="Week">The periods of each weekday in order, Monday first.</param>
/// <param name="Holidays">Dates on which no period starts.</param>
internal sealed record OpeningHours(IReadOnlyList<IReadOnlyList<OpenPeriod>> Week, IReadOnlyList<LocalDate> Holidays)
{
    public static OpeningHours Daily(ClockTime open, ClockTime close) =>
        new([.. Enumerable.Repeat<IReadOnlyList<OpenPeriod>>([OpenPeriod.Between(open, close)], 7)], []);

    public IReadOnlyList<OpenPeriod> On(LocalDate date) => Holidays.Contains(date) ? [] : Week[(int)date.DayOfWeek - 1];

    /// <summary>The periods of the day and of both its neighbours, on this day's clock: a night shift meets all three.</summary>
    internal IEnumerable<Interval> Around(LocalDate date) => Enumerable.Range(-1, 3).SelectMany(days => On(date.PlusDays(days))
        .Select(period => new Interval(period.Open.Seconds, period.Close.Seconds).Shift(days * ClockTime.SecondsPerDay)));
}
