using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Publishing.Reports.Experience;

/// <summary>The values that say how long a leg should take.</summary>
/// <param name="ServiceSeconds">By site.</param>
internal sealed record WorkingTimes(IReadOnlyList<TrafficStep> Traffic, IReadOnlyDictionary<string, int> ServiceSeconds)
{
    private static readonly LocalDate AMonday = new(2024, 1, 1);

    // Monday first. Steps go by the clock's face, so any week on which the clocks stay will do.
    private readonly DayTraffic[] _week =
        [.. Enumerable.Range(0, 7).Select(AMonday.PlusDays).Select(date => DayTraffic.On(date, new(DateTimeZone.Utc, date), Traffic))];

    public static WorkingTimes Of(Network network) =>
        new(network.Traffic, network.Sites.ToDictionary(site => site.Id, site => site.ServiceSeconds));

    /// <summary>From 0 for Monday.</summary>
    public static int WeekdayOf(DrivenLeg leg) => (int)leg.Date.DayOfWeek - 1;

    public double FactorAt(int weekday, ClockTime time) => _week[weekday].FactorAt(time.Seconds);

    public int SecondsFor(DrivenLeg leg)
    {
        int leaves = leg.Begins + leg.OtherSeconds + (leg.Site is { } site ? ServiceSeconds[site] : 0);
        return _week[WeekdayOf(leg)].Arrive(leaves, leg.FreeSeconds) - leg.Begins;
    }
}
