using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Operations.State;

namespace Dispatch.Publishing.Operations.Decisions;

/// <summary>Which news of a published day is new, as pure functions. What is known already changes nothing.</summary>
internal static class IncidentRules
{
    public static Decision Report(PublishedDay day, Network network, Incident incident, string by) => incident.Kind switch
    {
        IncidentKind.VanOutOfService => TakeVanOut(day, network, incident, by),
        IncidentKind.LinkClosed => CloseLink(day, network, incident, by),
        _ => CancelDemand(day, network, incident, by),
    };

    private static Decision TakeVanOut(PublishedDay day, Network network, Incident incident, string by)
    {
        DayInput.RequireVan(network, incident.Vehicle);
        return day.Log.VansOut.Contains(incident.Vehicle) ? Decision.Nothing : day.Record(new IncidentReported(incident, [], by));
    }

    private static Decision CloseLink(PublishedDay day, Network network, Incident incident, string by)
    {
        var link = new Roadblock(incident.From!, incident.To!);
        DayInput.RequireLink(network, link);
        return day.Log.Roadblocks.Contains(link) ? Decision.Nothing : day.Record(new IncidentReported(incident, [], by));
    }

    private static Decision CancelDemand(PublishedDay day, Network network, Incident incident, string by)
    {
        string site = incident.Site!;
        DayInput.RequireSite(network, site);
        var served = day.Reported(report => report.Failed is null);
        Consignment[] open = [.. day.Consignments.Where(consignment => consignment.Site == site).Except(served)];
        if (open.Length > 0)
        {
            return day.Record(new IncidentReported(incident, open, by));
        }

        bool wasCancelled = day.Log.Cancelled.Any(consignment => consignment.Site == site);
        return wasCancelled ? Decision.Nothing : Refusal.Conflict(WhyRefused.NothingToCancel(site));
    }
}
