using Dispatch.Api.Networks;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Closing;
using NodaTime;
using NodaTime.Extensions;

namespace Dispatch.Intake.Trials;

/// <summary>A made-up day on which every open site is visited. It takes standing demands, and nothing that anyone has posted.</summary>
/// <param name="Deliver">To each site that has no standing demand for the day.</param>
internal sealed record TrialDay(LocalDate Date, decimal Deliver, decimal Collect, IReadOnlyList<Demand> Demands)
{
    public static TrialDay Of(TrialBody asked, Calendar calendar, Network network, IReadOnlyList<StandingDemand> standing, Instant now)
    {
        var first = calendar.FirstBeforeCutOff(now);
        var ahead = Enumerable.Range(0, Calendar.LongestClosureDays).Select(first.PlusDays);
        var date = asked.Date ?? ahead.FirstOrDefault(calendar.IsWorkingDay, first);
        var open = network.Sites.Where(site => site.Hours.On(date).Count > 0).ToList();
        decimal deliver = asked.Deliver ?? (asked.Collect is null ? ModestAmount(network, open.Count) : 0);
        decimal collect = asked.Collect ?? 0;
        var due = standing.Where(each => each.Weekdays.Contains(date.DayOfWeek.ToDayOfWeek()))
            .ToDictionary(each => each.Demand.Site, each => each.Demand);
        return new(date, deliver, collect, [.. open.Select(site => due.GetValueOrDefault(site.Id) ?? new(site.Id, deliver, collect))]);
    }

    // It fills half the fleet and fits the largest van, so that a guess at the amounts raises no alarm of its own.
    private static decimal ModestAmount(Network network, int sites)
    {
        decimal share = network.Vehicles.Sum(van => van.CashLimit) / Math.Max(1, sites);
        decimal largest = network.Vehicles.Max(van => (decimal?)van.CashLimit) ?? 0;
        return Math.Min(Limits.Amount, Math.Floor(Math.Min(share, largest) / 2));
    }
}
