using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.Publishing;

/// <summary>Which news of a published day is new, as pure functions. What is known already changes nothing.</summary>
internal static class IncidentRules
{
    /// <summary>Other amounts correct the site's emergency until its stop is reported, and are a further emergency from then on.</summary>
    public static Decision PostEmergency(PublishedDay day, Network network, Demand demand, string reason, string by)
    {
        Require(network.HasSite(demand.Site), "site", demand.Site, "a site of this day's network");
        var standing = day.Consignments.LastOrDefault(consignment => consignment.IsEmergency && consignment.Site == demand.Site);
        var consignment = Consignment.Of(demand, 2 + day.Log.Emergencies.Count(earlier => earlier.Site == demand.Site));
        return standing?.ToDemand() == demand
            ? Decision.Nothing
            : day.Record(new EmergencyPosted(consignment, Reported(day, _ => true).Contains(standing) ? null : standing, reason, by));
    }

    public static Decision Report(PublishedDay day, Network network, Incident incident, string by)
    {
        switch (incident.Kind)
        {
            case IncidentKind.VanOutOfService:
                Require(network.Vehicles.Any(van => van.Id == incident.Vehicle), "vehicle", incident.Vehicle, "in this day's fleet");
                return day.Log.VansOut.Contains(incident.Vehicle) ? Decision.Nothing : day.Record(new IncidentReported(incident, [], by));
            case IncidentKind.LinkClosed:
                Require(network.PlaceOf(incident.From!) is not null, "from", incident.From, "a place of this day's network");
                Require(network.PlaceOf(incident.To!) is not null && incident.To != incident.From, "to", incident.To,
                    "another place of this day's network");
                return day.Log.Roadblocks.Contains(new(incident.From!, incident.To!))
                    ? Decision.Nothing
                    : day.Record(new IncidentReported(incident, [], by));
            default:
                Require(network.HasSite(incident.Site!), "site", incident.Site, "a site of this day's network");
                Consignment[] open = [.. day.Consignments.Where(consignment => consignment.Site == incident.Site)
                    .Except(Reported(day, report => report.Failed is null))];
                return open.Length > 0 ? day.Record(new IncidentReported(incident, open, by))
                    : day.Log.Cancelled.Any(consignment => consignment.Site == incident.Site) ? Decision.Nothing
                    : Refusal.Conflict(WhyRefused.NothingToCancel(incident.Site!));
        }
    }

    private static IEnumerable<Consignment> Reported(PublishedDay day, Func<CrewReport, bool> counts) => day.Log.Trips.SelectMany(log => log.Outcomes())
        .Where(outcome => outcome.Report is { } report && counts(report)).SelectMany(outcome => outcome.Stop.Consignments);

    private static void Require(bool known, string field, string? id, string what)
    {
        if (!known)
        {
            throw new BadInputException(field, $"'{id}' is not {what}");
        }
    }
}
