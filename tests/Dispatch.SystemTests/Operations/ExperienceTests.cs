using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Publishing.Reports.Experience;
using NodaTime;

namespace Dispatch.SystemTests;

/// <summary>The fit of traffic and service times, on simulated reports whose truth is known.</summary>
public sealed class ExperienceTests
{
    private const int Sites = 60;
    private static readonly double[] HourlyFactors = [1.3, 1.8, 1.45, 1.15, 1.1, 1.3, 1.3, 1.15, 1.4];
    private static readonly WorkingTimes Unaware = new([], ServiceSeconds(_ => 300));

    // From 07:00, with a Friday afternoon of its own. One site in ten takes twelve minutes.
    private static readonly WorkingTimes Truth = new(
        [
            .. HourlyFactors.Select((factor, hour) => new TrafficStep(ClockTime.At(7 + hour), factor)),
            new(ClockTime.At(13), 1.9) { Weekdays = [IsoDayOfWeek.Friday] },
            new(ClockTime.At(14), 1.9) { Weekdays = [IsoDayOfWeek.Friday] },
        ],
        ServiceSeconds(site => site % 10 == 0 ? 720 : 300));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(2, 0.1)]
    [InlineData(3, 0.1)]
    public void The_factors_are_found_within_a_tenth_and_the_slow_sites_too(int seed, double shareOfBadReports)
    {
        var legs = Drive(new(seed), weeks: 4, vans: 8, shareOfBadReports);

        var proposal = ExperienceFit.Propose(legs, Unaware);

        var found = new WorkingTimes(proposal.Traffic, Unaware.ServiceSeconds);
        foreach (var (weekday, hour) in Enumerable.Range(0, 5).SelectMany(weekday => Enumerable.Range(7, 9), (day, hour) => (day, hour)))
        {
            double truth = Truth.FactorAt(weekday, ClockTime.At(hour, 30));
            found.FactorAt(weekday, ClockTime.At(hour, 30)).ShouldBe(truth, 0.1 * truth, $"weekday {weekday} at {hour}");
        }

        var minutes = proposal.Services.ToDictionary(service => service.Site, service => service.Minutes);
        Truth.ServiceSeconds.ShouldAllBe(site => Math.Abs(minutes.GetValueOrDefault(site.Key, 5) - (site.Value / 60.0)) <= 1.5);
        proposal.IsBetter.ShouldBeTrue();
        proposal.Agreement.TypicalMissSeconds.ShouldBeLessThan(ExperienceFit.AgreementOf(legs, Unaware).TypicalMissSeconds / 2);
        found.FactorAt(0, ClockTime.At(20)).ShouldBe(1, "nobody drives in the evening");
    }

    [Fact]
    public void Values_that_are_right_already_are_not_bettered() =>
        ExperienceFit.Propose(Drive(new(4), weeks: 1, vans: 6, shareOfBadReports: 0.1), Truth).IsBetter.ShouldBeFalse();

    [Fact]
    public void Too_few_legs_give_no_proposal_and_hours_or_days_with_none_keep_their_factors()
    {
        var legs = Drive(new(5), weeks: 1, vans: 2, shareOfBadReports: 0);
        var present = new WorkingTimes(
            [new(ClockTime.At(8), 0.8) { Weekdays = [IsoDayOfWeek.Sunday] }, new(ClockTime.At(21, 30), 2.33)], Unaware.ServiceSeconds);

        ExperienceFit.Propose(legs[..(ExperienceFit.LeastLegs - 1)], present).ShouldBeNull();
        var found = new WorkingTimes(ExperienceFit.Propose(legs, present).Traffic, present.ServiceSeconds);
        (found.FactorAt(6, ClockTime.At(10)), found.FactorAt(0, ClockTime.At(22))).ShouldBe((0.8, 2.33));
    }

    [Fact]
    public void Sites_that_are_seen_once_do_not_take_the_blame_for_a_wrong_factor()
    {
        DrivenLeg[] legs =
        [
            .. Enumerable.Range(0, Sites)
                .Select(site => new DrivenLeg(Town.Monday, $"B{site}", (9 * 3600) + (40 * site), 0, 100 + site, TookSeconds: 400 + site)),
        ];

        var proposal = ExperienceFit.Propose(legs, new([new(ClockTime.At(9), 2.5)], Unaware.ServiceSeconds));

        proposal.Traffic.ShouldBe([new(ClockTime.At(10), 2.5)]);
        proposal.Services.ShouldBeEmpty();
    }

    private static Dictionary<string, int> ServiceSeconds(Func<int, int> of) =>
        Enumerable.Range(0, Sites).ToDictionary(site => $"B{site}", of);

    // Each drive and service is off by up to 30%, and is reported to the minute. A bad report is late, or has the wrong hour.
    private static List<DrivenLeg> Drive(Random random, int weeks, int vans, double shareOfBadReports)
    {
        List<DrivenLeg> legs = [];
        double Noise() => 1 + (0.3 * (random.NextDouble() + random.NextDouble() - 1));
        int Error() => random.NextDouble() >= shareOfBadReports ? 0 : random.Next(4) > 0 ? random.Next(300, 2400) : -3600;
        var dates = Enumerable.Range(0, 7 * weeks).Select(Town.Monday.PlusDays).Where(date => date.DayOfWeek <= IsoDayOfWeek.Friday);
        foreach (var date in dates.SelectMany(date => Enumerable.Repeat(date, vans)))
        {
            int now = (7 * 3600) + (60 * random.Next(30));
            int reported = now;
            for (string site = null; now < 16 * 3600; site = $"B{random.Next(Sites)}")
            {
                int freeSeconds = random.Next(120, 1300);
                now += site is null ? 0 : (int)(Truth.ServiceSeconds[site] * Noise());
                now += Truth.SecondsFor(new(date, Site: null, now, OtherSeconds: 0, (int)(freeSeconds * Noise()), TookSeconds: 0));
                int next = (now + Error()) / 60 * 60;
                legs.Add(new(date, site, reported, OtherSeconds: 0, freeSeconds, next - reported));
                reported = next;
            }
        }

        return legs;
    }
}
