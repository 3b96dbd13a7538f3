using NodaTime;

namespace Dispatch.Machines.Forecasts;

/// <summary>
/// Forecasts all sites together. The logarithm of a day's withdrawals is a pattern that all sites share, plus the site's own difference
/// from it, and the two are fitted in turn. A site with little history has little difference, so it follows the others.
/// </summary>
internal static class Forecaster
{
    /// <summary>Three years and a week. Older days are passed over.</summary>
    public const int DaysRemembered = 1103;

    public const int MostDaysAhead = 731;

    private const int Rounds = 4;

    /// <returns>For each site, the days from <see cref="Withdrawals.End"/> on.</returns>
    public static DayForecast[][] Forecast(Withdrawals past, int days, IEnumerable<LocalDate> holidays)
    {
        var recent = past.Days > DaysRemembered ? past.Slice(past.Days - DaysRemembered, DaysRemembered) : past;
        var shared = new SharedPattern(recent.First, recent.Days, recent.Days + days, holidays.ToHashSet());
        SiteFit[] sites = [.. recent.BySite.Select(amounts => new SiteFit(amounts, shared))];
        for (int round = 0; round < Rounds; round++)
        {
            shared.Improve(sites);
            Array.ForEach(sites, site => site.Improve());
        }

        var errors = new ForecastErrors(sites);
        double[] logSizes = [.. sites.Where(site => site.KnownDays.Length > 0).Select(site => site.LogSize).Order()];
        return [.. sites.Select(site => Enumerable.Range(recent.Days, days).Select(day => ForecastOf(site, day)).ToArray())];

        DayForecast ForecastOf(SiteFit site, int day)
        {
            if (logSizes.Length == 0 || site.IsShut(day))
            {
                return default;
            }

            double logSize = site.KnownDays.Length > 0 ? site.LogSize : logSizes[logSizes.Length / 2];
            return errors.Around(Math.Exp(logSize + site.Expected(day)), site, day);
        }
    }
}
