using NodaTime;

namespace Dispatch.Machines.Forecasts;

/// <summary>What all sites share on each day, as a logarithm: the calendar's effects, a drifting level, and the day's luck.</summary>
internal sealed class SharedPattern
{
    // Weather and the like move all sites together by about this much.
    private const double LuckSpread = 0.07;
    private const double FullWeightDeviations = 1.5;
    private const int Rounds = 6;

    private readonly SeriesFit _fit;
    private readonly int _firstCalendarTerm;
    private readonly int _terms;
    private readonly double[] _ones;
    private readonly int[] _weekdays;
    private readonly List<(CalendarGroups Kind, int[] Groups)> _calendar;

    public SharedPattern(LocalDate first, int pastDays, int allDays, IReadOnlySet<LocalDate> holidays)
    {
        LocalDate[] dates = [.. Enumerable.Range(0, allDays).Select(first.PlusDays)];
        _ones = [.. dates.Select(_ => 1.0)];
        _weekdays = [.. dates.Select(CalendarGroups.Weekday.GroupOf)];
        _calendar = [.. CalendarGroups.All(holidays).Select(kind => (kind, dates.Select(kind.GroupOf).ToArray()))];
        _calendar.RemoveAll(sorted => sorted.Groups.Max() == CalendarGroups.None);
        List<ITerm> terms =
        [
            new MultipleTerm(_ones, spread: 10),
            new GroupTerm(_weekdays, CalendarGroups.Weekday.SharedSpread),
            new DriftTerm(0.08, halfLifeDays: 300),
            new DriftTerm(0.02, halfLifeDays: 7),
            new DriftTerm(0.05, halfLifeDays: 182, stepDays: 7),
        ];
        _firstCalendarTerm = terms.Count;
        terms.AddRange(_calendar.Select(sorted => new GroupTerm(sorted.Groups, sorted.Kind.SharedSpread, sorted.Kind.IsLocal)));
        _terms = terms.Count;
        _fit = new(terms, allDays);
        Luck = new double[pastDays];
        CalendarEffect = new double[allDays];
    }

    /// <summary>All that can be foreseen, for the past days and those to come.</summary>
    public double[] Expected => _fit.Total;

    public double[] Luck { get; }

    /// <summary>Paydays, holidays and seasons together. Some sites feel them more than others.</summary>
    public double[] CalendarEffect { get; }

    /// <summary>The ways in which one site may differ from the rest.</summary>
    public IReadOnlyList<ITerm> TermsOfSite() =>
    [
        new MultipleTerm(_ones, spread: 10),
        new GroupTerm(_weekdays, CalendarGroups.Weekday.OwnSpread),
        new DriftTerm(0.12, halfLifeDays: 200),
        new DriftTerm(0.033, halfLifeDays: 5),
        new DriftTerm(0.08, halfLifeDays: 280, stepDays: 7),
        .. _calendar.Where(sorted => sorted.Kind.OwnSpread > 0).Select(sorted => new GroupTerm(sorted.Groups, sorted.Kind.OwnSpread)),
        new MultipleTerm(CalendarEffect, spread: 0.15),
    ];

    public void Improve(IReadOnlyList<SiteFit> sites)
    {
        double[] means = new double[Luck.Length];
        double[] precisions = new double[Luck.Length];
        foreach (var site in sites)
        {
            site.AddTo(means, precisions);
        }

        for (int day = 0; day < means.Length; day++)
        {
            means[day] = precisions[day] > 0 ? means[day] / precisions[day] : 0;
            precisions[day] /= 1 + (LuckSpread * LuckSpread * precisions[day]);
        }

        double[] weights = [.. precisions];
        for (int round = 0; round < Rounds; round++)
        {
            _fit.Improve(means, weights);
            for (int day = 0; day < means.Length; day++)
            {
                double deviations = Math.Abs(means[day] - Expected[day]) * Math.Sqrt(precisions[day]);
                weights[day] = precisions[day] * FullWeightDeviations / Math.Max(deviations, FullWeightDeviations);
                Luck[day] = (means[day] - Expected[day]) * LuckSpread * LuckSpread * precisions[day];
            }
        }

        for (int day = 0; day < CalendarEffect.Length; day++)
        {
            CalendarEffect[day] = Enumerable.Range(_firstCalendarTerm, _terms - _firstCalendarTerm).Sum(term => _fit.ValuesOf(term)[day]);
        }
    }
}
