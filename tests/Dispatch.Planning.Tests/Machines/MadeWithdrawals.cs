using Dispatch.Machines.Forecasts;
using NodaTime;

namespace Dispatch.Planning.Tests;

/// <summary>Seeded withdrawals: site n has 1,000 × (n + 10) on a plain day, and twice that on Fridays.</summary>
internal static class MadeWithdrawals
{
    public static LocalDate Monday { get; } = new(2025, 1, 6);

    public static double Usual(int site, LocalDate date) => 1000 * (site + 10) * (date.DayOfWeek == IsoDayOfWeek.Friday ? 2 : 1);

    /// <param name="factor">What else moves every site on a date.</param>
    public static Withdrawals Of(int sites, int days, Func<LocalDate, double> factor = null)
    {
        var random = new Random(7);
        var dates = Enumerable.Range(0, days).Select(Monday.PlusDays);
        return new(Monday, days, [.. Enumerable.Range(0, sites).Select(Series)]);

        double[] Series(int site) => [.. dates.Select(date => Usual(site, date) * (factor?.Invoke(date) ?? 1) * Noise())];

        double Noise() => Math.Exp(0.3 * (random.NextDouble() + random.NextDouble() + random.NextDouble() - 1.5));
    }
}
