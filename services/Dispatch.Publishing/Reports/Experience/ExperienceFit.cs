using Dispatch.Api.Reports;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Publishing.Reports.Experience;

/// <summary>Proposes the traffic and the service times that crews' reports bear out. What they do not bear out stays as it is.</summary>
internal static class ExperienceFit
{
    public const int LeastLegs = 50;

    private const int LeastLegsOfBand = 12;
    private const int LeastLegsOfWeekday = 6;
    private const int LeastVisits = 4;

    // A difference counts if it is this many standard errors, and large enough to matter.
    private const double TellingErrors = 2.5;
    private const double TellingShareOfFactor = 0.06;
    private const double TellingServiceSeconds = 45;
    private const double TellingShareOfMiss = 0.05;

    private const int StepsPerUnitFactor = 20;
    private const int ServiceStepSeconds = 30;
    private const int NearSeconds = 3 * 60;
    private const int Folds = 4;

    /// <param name="legs">Each begins at the vault, or at a site that <paramref name="present"/> has.</param>
    /// <returns>Null with too few legs.</returns>
    public static ExperienceProposal? Propose(IReadOnlyList<DrivenLeg> legs, WorkingTimes present)
    {
        if (legs.Count < LeastLegs)
        {
            return null;
        }

        var regression = new TimeRegression(legs, present, fitsServices: true);
        var proposed = TimesOf(legs, regression, present);
        var services =
            from site in regression.Sites.Order(StringComparer.Ordinal)
            where proposed.ServiceSeconds[site] != present.ServiceSeconds[site]
            select new ServiceProposal(
                site, present.ServiceSeconds[site] / 60.0, proposed.ServiceSeconds[site] / 60.0, (int)regression.ServiceSeconds(site).Legs);
        var agreement = AgreementOf([.. Enumerable.Range(0, Folds).SelectMany(fold => UnseenDelays(legs, present, fold))]);
        bool isBetter = agreement.TypicalMissSeconds < (1 - TellingShareOfMiss) * AgreementOf(legs, present).TypicalMissSeconds;
        return new(proposed.Traffic, [.. services], agreement, isBetter, regression.IgnoredLegs);
    }

    public static Agreement AgreementOf(IReadOnlyList<DrivenLeg> legs, WorkingTimes times) => AgreementOf([.. Delays(legs, times)]);

    private static Agreement AgreementOf(double[] delays) => new(
        (int)TimeRegression.Median(delays.Select(Math.Abs)),
        (int)TimeRegression.Median(delays),
        Math.Round((double)delays.Count(delay => Math.Abs(delay) <= NearSeconds) / delays.Length, 3));

    private static IEnumerable<double> Delays(IEnumerable<DrivenLeg> legs, WorkingTimes times) =>
        legs.Select(leg => (double)(leg.TookSeconds - times.SecondsFor(leg)));

    // Any fit flatters itself on the legs that it was made from.
    private static IEnumerable<double> UnseenDelays(IReadOnlyList<DrivenLeg> legs, WorkingTimes present, int fold)
    {
        DrivenLeg[] seen = [.. legs.Where((_, at) => at % Folds != fold)];
        return Delays(legs.Where((_, at) => at % Folds == fold), TimesOf(seen, new(seen, present, fitsServices: true), present));
    }

    private static WorkingTimes TimesOf(IReadOnlyList<DrivenLeg> legs, TimeRegression regression, WorkingTimes present)
    {
        var services = present.ServiceSeconds.ToDictionary();
        foreach (string site in regression.Sites)
        {
            var estimate = regression.ServiceSeconds(site);
            if (estimate.Legs >= LeastVisits && Differs(estimate, services[site], TellingServiceSeconds))
            {
                services[site] = ServiceStepSeconds * (int)Math.Round(estimate.Value / ServiceStepSeconds);
            }
        }

        // The factors must suit the service times that are proposed, and not those which were estimated and then left out.
        var traffic = new TimeRegression(legs, new(present.Traffic, services), fitsServices: false);
        List<TrafficStep> steps = [];
        double[] before = [.. Enumerable.Repeat(1.0, 7)];
        foreach (var (band, begins) in traffic.Bands.Index())
        {
            double[] factors = FactorsOf(traffic, present, band);
            steps.AddRange(factors.SequenceEqual(before) ? [] : StepsAt(begins, factors));
            before = factors;
        }

        return new(steps, services);
    }

    private static bool Differs(Estimate estimate, double from, double least) =>
        Math.Abs(estimate.Value - from) > Math.Max(least, TellingErrors * estimate.Error);

    /// <summary>Monday first. The weekdays share one factor, but for those that are plainly different.</summary>
    private static double[] FactorsOf(TimeRegression regression, WorkingTimes present, int band)
    {
        double[] factors = [.. Enumerable.Range(0, 7).Select(weekday => present.FactorAt(weekday, regression.Bands[band]))];
        Estimate[] estimates = [.. Enumerable.Range(0, 7).Select(weekday => regression.Factor(weekday, band))];
        if (estimates.Sum(estimate => estimate.Legs) < LeastLegsOfBand)
        {
            return factors;
        }

        int[] driven = [.. Enumerable.Range(0, 7).Where(weekday => estimates[weekday].Legs > 0).OrderBy(day => estimates[day].Value)];
        int middle = driven[driven.Length / 2];
        double usual = estimates[middle].Value;
        bool IsKnown(int weekday) => estimates[weekday].Legs >= LeastLegsOfWeekday;
        bool IsApart(int weekday) => IsKnown(weekday) && Differs(estimates[weekday], usual, TellingShareOfFactor * usual);
        Estimate[] alike = [.. driven.Where(weekday => !IsApart(weekday)).Select(weekday => estimates[weekday])];
        double shared = alike.Sum(estimate => estimate.Value * estimate.Legs) / alike.Sum(estimate => estimate.Legs);

        // A weekday that someone has set apart stays so until its own legs say otherwise.
        double FactorOf(int weekday) => IsApart(weekday) ? Rounded(estimates[weekday].Value)
            : IsKnown(weekday) || factors[weekday] == factors[middle] ? Rounded(shared)
            : factors[weekday];
        return [.. Enumerable.Range(0, 7).Select(FactorOf)];
    }

    private static double Rounded(double factor) => Math.Round(factor * StepsPerUnitFactor) / StepsPerUnitFactor;

    /// <summary>One step for every day, and one for each other factor, which names its days.</summary>
    private static IEnumerable<TrafficStep> StepsAt(ClockTime from, double[] factors) => factors.Index()
        .GroupBy(day => day.Item, day => (IsoDayOfWeek)(day.Index + 1))
        .OrderByDescending(days => days.Count())
        .Select((days, rank) => new TrafficStep(from, days.Key) { Weekdays = rank == 0 ? null : [.. days] });
}
