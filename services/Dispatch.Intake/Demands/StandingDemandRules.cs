using System.Globalization;
using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;

namespace Dispatch.Intake.Demands;

/// <summary>When a site's standing demand changes, as pure functions. A request that changes nothing is a retry, and no conflict.</summary>
internal static class StandingDemandRules
{
    public static Decision Set(StandingDemand? current, StandingDemand standing, Precondition seen)
    {
        if (current?.Demand == standing.Demand && current.Weekdays.SequenceEqual(standing.Weekdays))
        {
            return Decision.Nothing;
        }

        return Outdated(current, standing.Demand.Site, seen) is { } refusal
            ? refusal
            : Decision.Record(new StandingDemandSet(standing, current?.Weekdays ?? []));
    }

    public static Decision End(StandingDemand? current, Precondition seen, string by)
    {
        if (current is null)
        {
            return Decision.Nothing;
        }

        return Outdated(current, current.Demand.Site, seen) is { } refusal
            ? refusal
            : Decision.Record(new StandingDemandEnded(current.Demand.Site, current.Weekdays, by));
    }

    public static StandingDemandView ViewOf(Demand demand, IReadOnlyList<DayOfWeek> weekdays) =>
        StandingDemandView.Of(demand, weekdays) with { Version = VersionOf(demand, weekdays) };

    /// <summary>Names the sites whose standing demand no van can carry.</summary>
    public static IEnumerable<Reason> AboveLimits(Network network, IEnumerable<StandingDemand> standing)
    {
        decimal? largest = network.Vehicles.Max(van => (decimal?)van.CashLimit);
        var sites = standing.Where(each => UsualDemands.AmountOf(each.Demand) > largest).Select(each => each.Demand.Site);
        return NetworkWarnings.Naming([.. sites.Where(network.HasSite)], WhySetUpFlagged.StandingAboveLimits);
    }

    public static string VersionOf(StandingDemand? standing) =>
        standing is null ? StandingDemandView.NoVersion : VersionOf(standing.Demand, standing.Weekdays);

    public static string VersionOf(Demand demand, IReadOnlyList<DayOfWeek> weekdays)
    {
        string amounts = string.Create(CultureInfo.InvariantCulture, $"{demand.Priority} {demand.Deliver:0.00} {demand.Collect:0.00}");
        return Precondition.VersionOf(
            [amounts, .. DemandSheetEntry.DetailsOf(demand), .. weekdays.Select(weekday => weekday.ToString())]);
    }

    private static Refusal? Outdated(StandingDemand? current, string site, Precondition seen)
    {
        string version = VersionOf(current);
        return seen.HoldsFor(version, exists: current is not null) ? null : Refusal.Outdated(WhyOutdated.StandingDemand(site));
    }
}
