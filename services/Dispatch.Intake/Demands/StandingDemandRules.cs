using System.Globalization;
using Dispatch.Api.Demands;
using Dispatch.Api.Reasons;
using Dispatch.Domain;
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

    public static string VersionOf(Demand demand, IReadOnlyList<DayOfWeek> weekdays)
    {
        string amounts = string.Create(CultureInfo.InvariantCulture, $"{demand.Priority} {demand.Deliver:0.00} {demand.Collect:0.00}");
        return DemandSheetEntry.VersionOf(
            [amounts, .. DemandSheetEntry.DetailsOf(demand), .. weekdays.Select(weekday => weekday.ToString())]);
    }

    private static Refusal? Outdated(StandingDemand? current, string site, Precondition seen)
    {
        string version = current is null ? StandingDemandView.NoVersion : VersionOf(current.Demand, current.Weekdays);
        return seen.HoldsFor(version, exists: current is not null) ? null : Refusal.Outdated(WhyOutdated.StandingDemand(site));
    }
}
