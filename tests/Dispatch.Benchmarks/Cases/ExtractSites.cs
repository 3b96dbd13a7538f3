using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Roads;
using NodaTime;
using OsmSharp.Streams;

namespace Dispatch.Benchmarks;

/// <summary>The banks and cash machines that an OpenStreetMap extract has as nodes. The most central one becomes the vault.</summary>
internal static class ExtractSites
{
    private const double MostMetresFromVault = 20_000;
    private const double MostMetresFromRoad = 200;

    /// <summary>The network has no vehicles. If the extract has more sites than are wanted, they are taken at random.</summary>
    public static Network Of(string path, int mostSites, Random random)
    {
        var map = RoadMap.Open(path);
        var found = Read(path).FindAll(site => map.MetresFromRoad(site.Position) <= MostMetresFromRoad);
        var centre = found.MinBy(site => found.Sum(other => site.Position.MetresTo(other.Position)))
            ?? throw new BadInputException(path, "has no node with amenity=bank or amenity=atm beside a road");
        var vault = new Vault("V", centre.Position, OpeningHours.Daily(ClockTime.At(8), ClockTime.At(16)));
        Site[] near = [.. found.Where(site => site != centre && site.Position.MetresTo(vault.Position) <= MostMetresFromVault)];
        random.Shuffle(near);
        var sites = near.Where(site => HasRoadBothWays(TravelBetween(map, vault, [site]))).Take(mostSites).ToList();
        return sites.Count > 0
            ? new(DateTimeZone.Utc, vault, sites, [], TravelBetween(map, vault, sites)) { Streets = map }
            : throw new BadInputException(path, "has no two banks or cash machines that roads join");
    }

    private static List<Site> Read(string path)
    {
        using var file = File.OpenRead(path);
        var hours = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(15));
        return
        [
            .. from node in new PBFOsmStreamSource(file).OfType<OsmSharp.Node>()
               let amenity = node.Tags?.GetValue("amenity")
               where amenity is "bank" or "atm"
               select new Site($"n{node.Id}", new(Math.Round(node.Latitude!.Value, 7), Math.Round(node.Longitude!.Value, 7)), hours)
               {
                   Kind = amenity == "atm" ? SiteKind.Atm : SiteKind.Branch,
               },
        ];
    }

    private static bool HasRoadBothWays(Travel travel) => travel.HasRoad(0, 1) && travel.HasRoad(1, 0);

    private static Travel TravelBetween(RoadMap map, Vault vault, List<Site> sites) =>
        map.Router.Matrix([map.Router.Snap(vault.Position), .. sites.Select(site => map.Router.Snap(site.Position))], default);
}
