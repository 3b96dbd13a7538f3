namespace Dispatch.Machines.Forecasts;

/// <summary>How one site differs from the shared pattern. Days with no withdrawals, or far too few, say nothing of its demand.</summary>
internal sealed class SiteFit
{
    private const double FirstDeviation = 0.25;

    // Beyond this many deviations a day counts for less and less (Huber's weights), which aims the fit at the median.
    private const double FullWeightDeviations = 1.2;
    private const double OutageDeviations = 3.5;

    // A machine runs empty, and is filled again, in the middle of a day.
    private const double OutageDeviationsBesideZero = 1;

    private readonly double[] _amounts;
    private readonly double[] _logs;
    private readonly double[] _weights;
    private readonly SharedPattern _shared;
    private readonly SeriesFit _fit;
    private readonly bool[] _shutWeekdays;

    public SiteFit(double[] amounts, SharedPattern shared)
    {
        _amounts = amounts;
        _shared = shared;
        _fit = new(shared.TermsOfSite(), shared.Expected.Length);
        _shutWeekdays = [.. Enumerable.Range(0, 7).Select(IsUsuallyShut)];
        KnownDays = [.. Enumerable.Range(0, amounts.Length).Where(day => amounts[day] > 0)];
        LogSize = KnownDays.Length > 0 ? Math.Log(KnownDays.Select(day => amounts[day]).Order().ElementAt(KnownDays.Length / 2)) : 0;
        _logs = [.. amounts.Select(amount => amount > 0 ? Math.Log(amount) - LogSize : 0)];
        _weights = [.. amounts.Select(amount => amount > 0 ? 1 / (FirstDeviation * FirstDeviation) : 0)];
    }

    /// <summary>Those on which anything was withdrawn.</summary>
    public int[] KnownDays { get; }

    /// <summary>The logarithm of its median day.</summary>
    public double LogSize { get; }

    /// <summary>Such as a machine inside a shop that is shut on Sundays.</summary>
    public bool IsShut(int day) => _shutWeekdays[day % 7];

    /// <summary>The logarithm of the day's median, less <see cref="LogSize"/>.</summary>
    public double Expected(int day) => _shared.Expected[day] + _fit.Total[day];

    /// <summary>By how much the logarithm of a known day was above what could be foreseen.</summary>
    public double Error(int day) => _logs[day] - Expected(day);

    /// <summary>Adds what the site says of each day's shared pattern.</summary>
    public void AddTo(double[] weightedSums, double[] precisions)
    {
        foreach (int day in KnownDays)
        {
            weightedSums[day] += _weights[day] * (_logs[day] - _fit.Total[day]);
            precisions[day] += _weights[day];
        }
    }

    public void Improve()
    {
        double[] own = new double[_logs.Length];
        foreach (int day in KnownDays)
        {
            own[day] = _logs[day] - _shared.Expected[day] - _shared.Luck[day];
        }

        _fit.Improve(own, _weights);
        double deviation = ForecastErrors.Deviation(KnownDays.Select(day => own[day] - _fit.Total[day]), FirstDeviation);
        foreach (int day in KnownDays)
        {
            double deviations = (own[day] - _fit.Total[day]) / deviation;
            bool isOutage = -deviations > (IsOut(day - 1) || IsOut(day + 1) ? OutageDeviationsBesideZero : OutageDeviations);
            double share = FullWeightDeviations / Math.Max(Math.Abs(deviations), FullWeightDeviations);
            _weights[day] = isOutage ? 0 : share / (deviation * deviation);
        }
    }

    private bool IsOut(int day) => day >= 0 && day < _amounts.Length && _amounts[day] == 0 && !IsShut(day);

    // Only weeks in which the machine worked count, or a long outage would shut every weekday.
    private bool IsUsuallyShut(int weekday)
    {
        const int Weeks = 12;
        const int Reach = 3;
        double[] latest =
        [
            .. Enumerable.Range(0, _amounts.Length)
                .Where(day => day % 7 == weekday && !double.IsNaN(_amounts[day]))
                .Reverse()
                .Where(day => Worked(day - Reach, day) && Worked(day + 1, day + 1 + Reach))
                .Take(Weeks)
                .Select(day => _amounts[day]),
        ];
        return latest.Length >= 3 && 4 * latest.Count(amount => amount == 0) >= 3 * latest.Length;

        bool Worked(int from, int end) => _amounts.Take(Math.Max(0, from)..end).Any(amount => amount > 0);
    }
}
