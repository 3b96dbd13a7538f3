using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Networks;
using Dispatch.Roads;
using Dispatch.Roads.Places;

namespace Dispatch.Intake.Maps;

/// <summary>The sites that a network's map serves badly or not at all. With no map there are none.</summary>
internal sealed class MapWarnings
{
    private readonly List<string> _offMap = [];
    private readonly List<string> _cutOff = [];
    private readonly List<string> _farFromStreet = [];

    public MapWarnings(Network network)
    {
        if (network.Streets is not RoadMap map)
        {
            return;
        }

        for (int place = 1; place < network.Places; place++)
        {
            double metres = map.MetresFromRoad(network.PositionAt(place));
            if (metres > RoadWarnings.ReachMetres)
            {
                _offMap.Add(network.IdAt(place));
            }
            else if (!network.Travel.HasRoad(Network.VaultPlace, place) || !network.Travel.HasRoad(place, Network.VaultPlace))
            {
                _cutOff.Add(network.IdAt(place));
            }
            else if (metres > RoadWarnings.LongWalkMetres)
            {
                _farFromStreet.Add(network.IdAt(place));
            }
        }
    }

    public IEnumerable<string> Unreachable => _offMap.Concat(_cutOff);

    public IEnumerable<Reason> OfUnreachable() =>
        NetworkWarnings.Naming(_offMap, WhySetUpFlagged.OffMap).Concat(NetworkWarnings.Naming(_cutOff, WhySetUpFlagged.CutOff));

    public IEnumerable<Reason> OfLongWalks() => NetworkWarnings.Naming(
        _farFromStreet, (count, sites) => WhySetUpFlagged.FarFromStreet(count, sites, (int)RoadWarnings.LongWalkMetres));

    public IReadOnlyList<Reason> All() => [.. OfUnreachable(), .. OfLongWalks()];
}
