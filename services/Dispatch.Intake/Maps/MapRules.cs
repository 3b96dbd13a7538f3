using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Roads;
using Dispatch.Roads.Criteria;

namespace Dispatch.Intake.Maps;

/// <summary>When a network is measured on a map, as pure functions. A request that changes nothing is a retry.</summary>
internal static class MapRules
{
    public static Decision Receive(MapLog log, Network network, string map)
    {
        var requested = new MeasuringRequested(map, Uploaded: true);
        bool isInUse = log is { Pending: null, Failure: null } && log.Uploaded == map && network.Streets?.Hash == map;
        return log.Pending == requested || (isInUse && !HasUnmeasuredCriteria(network)) ? Decision.Nothing : Decision.Record(requested);
    }

    /// <summary>A measuring that is under way takes new criteria along by itself.</summary>
    public static object[] MeasureCriteria(MapLog log, Network network) =>
        log.Pending is null && network.Streets is { } map && HasUnmeasuredCriteria(network)
            ? [new MeasuringRequested(map.Hash, Uploaded: false)]
            : [];

    public static Decision Abandon(MapLog? log, MeasuringRequested measuring, Reason? failure) =>
        log?.Pending == measuring ? Decision.Record(new MeasuringAbandoned(measuring.Map, failure)) : Decision.Nothing;

    /// <summary>The network on the straight-line estimate, with its points measured round each place.</summary>
    public static Network WithoutMap(Network network)
    {
        if (network.Streets is null)
        {
            return network;
        }

        var places = Waypoint.AllOf(network);
        var criteria = network.Criteria.Select(criterion =>
            criterion.Points is { } points ? criterion with { Links = null, Places = PointCriterion.Around(points, places) } : criterion);
        return network with
        {
            Streets = null,
            Travel = StraightLineTravel.Between([.. places.Select(place => place.Position)]),
            Criteria = [.. criteria],
        };
    }

    private static bool HasUnmeasuredCriteria(Network network) =>
        network.Criteria.Any(criterion => criterion is { Points: not null, Links: null });
}
