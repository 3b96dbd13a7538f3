using Dispatch.App.Samples;
using Dispatch.Domain.Networks;

namespace Dispatch.Benchmarks;

/// <summary>Any number of sites on the streets of the demo's town. Each is a moved copy of one of the demo's, with its hours.</summary>
internal static class TownSites
{
    private const double MostShiftDegrees = 0.005;

    /// <summary>The network has no vehicles.</summary>
    public static Network Of(int count, Random random)
    {
        var town = SampleCity.Plain().Network;
        Site[] shuffled = [.. town.Sites];
        random.Shuffle(shuffled);
        var originals = Enumerable.Range(0, count).Select(at => shuffled[at % shuffled.Length]).ToList();
        var sites = originals.Select((site, at) => site with { Id = $"S{at + 1:000}", Position = Shifted(site.Position, random) }).ToList();
        var roads = SampleStreets.Map.Router;
        var travel = roads.Matrix([roads.Snap(town.Vault.Position), .. sites.Select(site => roads.Snap(site.Position))], default);
        return new(town.TimeZone, town.Vault, sites, [], travel)
        {
            Streets = SampleStreets.Map,
            Criteria = [.. town.Criteria.Select(criterion => criterion with { Places = Copied(criterion) })],
        };

        Dictionary<string, double> Copied(Criterion criterion) => sites.Zip(originals, (site, original) => (site.Id, From: original.Id))
            .Append((Id: town.Vault.Id, From: town.Vault.Id))
            .ToDictionary(place => place.Id, place => criterion.Places![place.From]);
    }

    private static Position Shifted(Position position, Random random) => new(Shifted(position.Lat, random), Shifted(position.Lon, random));

    private static double Shifted(double degrees, Random random) =>
        Math.Round(degrees + (MostShiftDegrees * ((2 * random.NextDouble()) - 1)), 6);
}
