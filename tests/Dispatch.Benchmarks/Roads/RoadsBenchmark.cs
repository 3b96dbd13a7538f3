using System.CommandLine;
using System.Diagnostics;
using Dispatch.Domain.Networks;
using Dispatch.Roads;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Osm;

namespace Dispatch.Benchmarks;

/// <summary>The speed of a matrix from an extract, and how its distances compare with Routino's.</summary>
internal static class RoadsBenchmark
{
    public static Command Command()
    {
        var map = new Argument<FileInfo>("map") { Description = "An .osm.pbf extract" }.AcceptExistingOnly();
        var places = new Option<int>("--places") { Description = "Side of the timed matrix; 0 for none", DefaultValueFactory = _ => 1000 };
        var pairs = new Option<int>("--pairs") { Description = "Random pairs to compare; 0 for none", DefaultValueFactory = _ => 200 };
        var seed = new Option<int>("--seed") { DefaultValueFactory = _ => 1 };
        var command = new Command("roads", "Times a road matrix, and compares distances with Routino's.") { map, places, pairs, seed };
        command.SetAction(async (parsed, _) =>
        {
            string path = parsed.GetRequiredValue(map).FullName;
            if (parsed.GetValue(places) > 0)
            {
                await TimeAsync(path, parsed.GetValue(places), parsed.GetValue(seed));
            }

            if (parsed.GetValue(pairs) > 0)
            {
                Compare(path, parsed.GetValue(pairs), parsed.GetValue(seed));
            }
        });
        return command;
    }

    private static async Task TimeAsync(string path, int count, int seed)
    {
        var cache = Directory.CreateTempSubdirectory("roads-cache-");
        var (map, openSeconds) = Time(() => RoadMap.Open(path, cache.FullName));
        var positions = OnRoads(map.Router, count, seed);
        var places = positions.Select((at, i) => new Waypoint($"P{i}", at)).ToList();
        var clock = Stopwatch.StartNew();
        var (travel, _) = await map.TravelAsync(places);
        double matrixSeconds = clock.Elapsed.TotalSeconds;
        clock.Restart();
        await RoadMap.Open(path, cache.FullName).TravelAsync(places);
        Console.WriteLine($"{map.Router.Network.Roads.Length} roads read in {openSeconds:F2} s; {count} × {count} in {matrixSeconds:F2} s "
            + $"({travel.AllMetres.Count(Travel.NoRoad)} with no road); both from the cache in {clock.Elapsed.TotalSeconds:F2} s; "
            + $"peak memory {Process.GetCurrentProcess().PeakWorkingSet64 >> 20} MB");
        cache.Delete(recursive: true);
    }

    private static void Compare(string path, int count, int seed)
    {
        using var routino = new Routino(path);
        var (router, extract) = (RoadMap.Open(path).Router, ExtractReader.Read(new(path, () => File.OpenRead(path))));
        var pairs = OnRoads(router, 2 * count, seed).Chunk(2).ToList();
        var comparison = new RoutinoComparison(routino, Altered(extract, way => way with { CanStop = true }), pairs);
        comparison.Print("Quickest, Routino at our speeds by class", router, Routino.QuickestAtVanSpeeds);
    }

    private static Router Altered(Extract extract, Func<Driving, Driving> alter)
    {
        var ways = extract.Ways.ConvertAll(way => way with { Driving = alter(way.Driving) });
        var (network, bannedPaths) = new NetworkBuilder(extract with { Ways = ways }).Build();
        return new Router(network, TurnGraph.Of(network, bannedPaths));
    }

    /// <summary>The middles of random roads that a van can stop on.</summary>
    private static List<Position> OnRoads(Router router, int count, int seed)
    {
        var (random, network) = (new Random(seed), router.Network);
        return
        [
            .. Enumerable.Range(0, int.MaxValue).Select(_ => random.Next(network.Roads.Length))
                .Select(road => network.PositionAt(road, network.Metres(2 * road) / 2))
                .Where(at => router.Snap(at).MetresAway < 0.1).Take(count),
        ];
    }

    private static (T Result, double Seconds) Time<T>(Func<T> work)
    {
        var clock = Stopwatch.StartNew();
        return (work(), clock.Elapsed.TotalSeconds);
    }
}
