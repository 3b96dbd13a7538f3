namespace Dispatch.Machines.Forecasts;

/// <summary>Turns a median into a band, as wide as the site's errors on that weekday and shaped like those of all sites.</summary>
internal sealed class ForecastErrors
{
    private const double UsualDeviation = 0.25;
    private const double LargestError = 0.6;
    private const int BorrowedDays = 20;
    private const int RecentDays = 364;

    // Errors on days that were fitted are smaller than on new ones, and a level drifts further with each day ahead.
    private const double NewDayVariance = 1.85;
    private const double DriftVariance = 1.1;
    private const double DriftHalfDays = 28;

    // A site's size and weekdays are themselves in doubt while it has few days.
    private const double ShortHistoryVariance = 8;

    private readonly Dictionary<SiteFit, double[]> _deviationsByWeekday = [];
    private readonly double _lowDeviations;
    private readonly double _highDeviations;

    public ForecastErrors(IReadOnlyList<SiteFit> sites)
    {
        const int FewestErrors = 100;
        double ofAll = Deviation(sites.SelectMany(site => Recent(site).Select(site.Error)), UsualDeviation);
        var scaled = new List<double>();
        foreach (var site in sites)
        {
            double ofSite = Deviation(Recent(site).Select(site.Error), ofAll);
            var errors = Recent(site).ToLookup(day => day % 7, site.Error);
            double[] deviations = [.. Enumerable.Range(0, 7).Select(weekday => Deviation(errors[weekday], ofSite))];
            _deviationsByWeekday[site] = deviations;
            scaled.AddRange(Recent(site).Select(day => site.Error(day) / deviations[day % 7]));
        }

        scaled.Sort();
        bool isEnough = scaled.Count >= FewestErrors;
        _lowDeviations = isEnough ? Math.Max(0, -scaled[scaled.Count / 10]) : DayForecast.DeviationsToP90;
        _highDeviations = isEnough ? Math.Max(0, scaled[9 * scaled.Count / 10]) : DayForecast.DeviationsToP90;
    }

    /// <summary>A standard deviation that outliers barely move, and that stays near the usual one while there are few errors.</summary>
    public static double Deviation(IEnumerable<double> errors, double usual)
    {
        const double DeviationsInMeanError = 1.25;
        double sum = BorrowedDays * usual;
        int count = BorrowedDays;
        foreach (double error in errors)
        {
            sum += DeviationsInMeanError * Math.Min(Math.Abs(error), LargestError);
            count++;
        }

        return sum / count;
    }

    public DayForecast Around(double median, SiteFit site, int day)
    {
        int daysAhead = day - site.KnownDays.LastOrDefault();
        double drift = DriftVariance * daysAhead / (daysAhead + DriftHalfDays);
        double doubt = ShortHistoryVariance / (site.KnownDays.Length + 1);
        double deviation = _deviationsByWeekday[site][day % 7] * Math.Sqrt(NewDayVariance + drift + doubt);
        double low = median * Math.Exp(-_lowDeviations * deviation);
        double high = median * Math.Exp(_highDeviations * deviation);

        // Swanson's rule for the mean of a mildly skewed distribution.
        return new((0.3 * low) + (0.4 * median) + (0.3 * high), low, median, high);
    }

    private static IEnumerable<int> Recent(SiteFit site) => site.KnownDays.TakeLast(RecentDays);
}
