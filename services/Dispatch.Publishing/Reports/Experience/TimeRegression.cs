using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;

namespace Dispatch.Publishing.Reports.Experience;

/// <param name="Error">Its standard error.</param>
/// <param name="Legs">How many it rests on. A drive that spans two bands counts in part for each.</param>
internal readonly record struct Estimate(double Value, double Error, double Legs);

/// <summary>
/// Estimates a factor for each weekday and band of the clock, and a service time for each site, as corrections to the present values.
/// A band's weekdays share one correction and each adds its own, and so do the sites: few legs then move a value only a little.
/// A late or wrong report spoils two legs, so the fit is reweighted: first by Huber's weights, which converge from anywhere, and then by
/// Tukey's, which give a far outlier none.
/// </summary>
internal sealed class TimeRegression
{
    private const int HuberRounds = 6;
    private const int TukeyRounds = 4;
    private const double HuberLimit = 1.345;
    private const double TukeyLimit = 4.685;
    private const double DeviationsPerMedianMiss = 1.4826;

    // Noise grows with a leg's length, from that of a leg of this length. Even flawless reports are rounded.
    private const double BaseSeconds = 300;
    private const double LeastNoise = 0.01;

    // How far from its present value each kind of unknown is likely to be.
    private const double BandDeviation = 1;
    private const double WeekdayDeviation = 0.25;
    private const double AllSitesDeviationSeconds = 300;
    private const double SiteDeviationSeconds = 180;

    private const int AllSites = 0;

    private readonly IReadOnlyList<DrivenLeg> _legs;
    private readonly WorkingTimes _present;
    private readonly bool _fitsServices;
    private readonly ClockTime[] _bands;
    private readonly Dictionary<string, int> _siteUnknowns;
    private readonly double[] _priors;
    private readonly double[] _precisions;
    private readonly double[] _legCounts;
    private double[] _corrections;

    /// <param name="fitsServices">If not, the present service times are taken as right.</param>
    public TimeRegression(IReadOnlyList<DrivenLeg> legs, WorkingTimes present, bool fitsServices)
    {
        _legs = legs;
        _present = present;
        _fitsServices = fitsServices;
        var hours = Enumerable.Range(0, 48).Select(hour => ClockTime.At(hour));
        _bands = [.. hours.Union(present.Traffic.Select(step => step.From)).OrderBy(time => time.Seconds)];
        int firstSite = CellUnknown(weekday: 7, band: 0);
        _siteUnknowns = legs.Select(leg => leg.Site).OfType<string>().Distinct().Index()
            .ToDictionary(site => site.Item, site => firstSite + site.Index);
        double[] deviations =
        [
            AllSitesDeviationSeconds,
            .. Enumerable.Repeat(BandDeviation, _bands.Length),
            .. Enumerable.Repeat(WeekdayDeviation, 7 * _bands.Length),
            .. Enumerable.Repeat(SiteDeviationSeconds, _siteUnknowns.Count),
        ];
        _priors = [.. deviations.Select(deviation => 1 / (deviation * deviation))];
        _corrections = new double[_priors.Length];

        Equation[] equations = [];
        for (int round = 0; round < HuberRounds + TukeyRounds; round++)
        {
            equations = Weighted(round < HuberRounds ? Huber : Tukey);
            _corrections = LeastSquares.Solve(equations, _priors, _corrections);
        }

        _precisions = LeastSquares.Precisions(equations, _priors);
        _legCounts = CountLegs(equations);
        IgnoredLegs = equations.Count(equation => equation.Weight == 0);
    }

    /// <summary>When each band begins: on the hour, and at each present step.</summary>
    public IReadOnlyList<ClockTime> Bands => _bands;

    public IEnumerable<string> Sites => _siteUnknowns.Keys;

    public int IgnoredLegs { get; }

    public Estimate Factor(int weekday, int band) => EstimateOf(FactorOf(weekday, band), CellUnknown(weekday, band));

    public Estimate ServiceSeconds(string site) => EstimateOf(ServiceSecondsOf(site), _siteUnknowns[site]);

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static double Huber(double deviations) => Math.Min(1, HuberLimit / deviations);

    private static double Tukey(double deviations) => Math.Pow(Math.Max(0, 1 - Math.Pow(deviations / TukeyLimit, 2)), 2);

    private static int BandUnknown(int band) => 1 + band;

    private int CellUnknown(int weekday, int band) => BandUnknown(band) + ((1 + weekday) * _bands.Length);

    private Estimate EstimateOf(double value, int unknown) => new(value, 1 / Math.Sqrt(_precisions[unknown]), _legCounts[unknown]);

    private double FactorOf(int weekday, int band) => Math.Clamp(
        _present.FactorAt(weekday, _bands[band]) + _corrections[BandUnknown(band)] + _corrections[CellUnknown(weekday, band)],
        TrafficStep.LeastFactor,
        TrafficStep.MostFactor);

    private double ServiceSecondsOf(string site) =>
        Math.Clamp(_present.ServiceSeconds[site] + _corrections[AllSites] + _corrections[_siteUnknowns[site]], 0, 60 * Limits.Minutes);

    private Equation[] Weighted(Func<double, double> trust)
    {
        Equation[] equations = [.. _legs.Select(EquationOf)];
        double[] misses = [.. equations.Select(each => Math.Abs(each.Value - each.At(_corrections)) * Math.Sqrt(each.Weight))];
        double noise = Math.Max(LeastNoise, DeviationsPerMedianMiss * Median(misses));
        return [.. equations.Zip(misses, (each, miss) => each with { Weight = each.Weight * trust(miss / noise) / (noise * noise) })];
    }

    // The time is linear in the unknowns once it is known how much of the drive falls in each band, which the last round tells.
    private Equation EquationOf(DrivenLeg leg)
    {
        List<(int Unknown, double Times)> terms = [];
        double presentSeconds = leg.OtherSeconds;
        double now = leg.Begins + leg.OtherSeconds;
        if (leg.Site is { } site)
        {
            terms.AddRange(_fitsServices ? [(AllSites, 1), (_siteUnknowns[site], 1)] : []);
            presentSeconds += _present.ServiceSeconds[site];
            now += ServiceSecondsOf(site);
        }

        int weekday = WorkingTimes.WeekdayOf(leg);
        double freeSeconds = leg.FreeSeconds;
        for (int band = Math.Max(0, Array.FindLastIndex(_bands, begins => begins.Seconds <= now)); freeSeconds > 0; band++)
        {
            double factor = FactorOf(weekday, band);
            double covered = band + 1 < _bands.Length ? Math.Min(freeSeconds, (_bands[band + 1].Seconds - now) / factor) : freeSeconds;
            terms.AddRange((BandUnknown(band), covered), (CellUnknown(weekday, band), covered));
            presentSeconds += covered * _present.FactorAt(weekday, _bands[band]);
            now += covered * factor;
            freeSeconds -= covered;
        }

        return new(terms, leg.TookSeconds - presentSeconds, Weight: 1 / Math.Pow(BaseSeconds + now - leg.Begins, 2));
    }

    private double[] CountLegs(Equation[] equations)
    {
        double[] counts = new double[_priors.Length];
        foreach (var (leg, equation) in _legs.Zip(equations).Where(pair => pair.Second.Weight > 0))
        {
            foreach (var (unknown, times) in equation.Terms.Where(term => term.Unknown != AllSites))
            {
                counts[unknown] += unknown < CellUnknown(weekday: 7, band: 0) ? times / leg.FreeSeconds : 1;
            }
        }

        return counts;
    }
}
