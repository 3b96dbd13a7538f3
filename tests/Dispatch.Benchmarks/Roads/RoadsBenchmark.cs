using System.CommandLine;
using System.Diagnostics;
using Dispatch.Domain.Networks;
using Dispatch.Roads;
using Dispatch.Roads.Criteria;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Osm;

namespace Dispatch.Benchmarks;

/// <summary>The speed of a matrix from an extract, and how its distances compare with Routino's.</summary>
internal static class RoadsBenchmark
{
    private const int TimedChains = 20;
    private const int StopsInChain = 26;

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
            using var routino = new Routino(path);
            if (parsed.GetValue(places) > 0)
            {
                await TimeAsync(path, routino, parsed.GetValue(places), parsed.GetValue(seed));
            }

            if (parsed.GetValue(pairs) > 0)
            {
                Compare(path, routino, parsed.GetValue(pairs), parsed.GetValue(seed));
            }
        });
        return command;
    }

    private static async Task TimeAsync(string path, Routino routino, int count, int seed)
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

        foreach (var measure in Enum.GetValues<PointMeasure>())
        {
            var points = new PointCriterion("points", 1, true, OnRoads(map.Router, 1000, seed + 1)) { Measure = measure };
            Console.WriteLine($"{measure} of 1000 points along every link: {Time(() => points.ToCriterion(places, map)).Seconds:F2} s");
        }

        // Routino has no matrix. Many legs to a process spread its start-up thin.
        var chains = positions.Chunk(StopsInChain).Where(chain => chain.Length == StopsInChain).Take(TimedChains)
            .Select(chain => Time(() => routino.Route(chain, Routino.QuickestAtVanSpeeds))).Where(run => run.Result is not null).ToList();
        int legs = chains.Count * (StopsInChain - 1);
        double perLeg = chains.Sum(run => run.Seconds) / legs;
        double whole = perLeg * count * (count - 1) / Environment.ProcessorCount;
        Console.WriteLine(legs == 0 ? "Routino completed no chain of legs" : $"Routino: {1000 * perLeg:F2} ms a leg over {legs} legs, "
            + $"so {whole:F0} s for the matrix on {Environment.ProcessorCount} cores: {whole / matrixSeconds:F0} times ours");
    }

    private static void Compare(string path, Routino routino, int count, int seed)
    {
        var (router, extract) = (RoadMap.Open(path).Router, ExtractReader.Read(new(path, () => File.OpenRead(path))));
        var pairs = OnRoads(router, 2 * count, seed).Chunk(2).ToList();

        // At one speed the quickest way is the shortest, which tests the reading of the map apart from any choice of speeds.
        var shortest = Altered(extract, way =>
            way with { ForwardKph = 30 * Math.Sign(way.ForwardKph), BackwardKph = 30 * Math.Sign(way.BackwardKph) });
        var comparison = new RoutinoComparison(routino, Altered(extract, way => way with { CanStop = true }), pairs);
        comparison.Print("Quickest, Routino at our speeds by class", router, Routino.QuickestAtVanSpeeds);
        comparison.Print("Quickest, Routino's own car", router, Routino.QuickestAsShipped);
        comparison.Print("Shortest on both sides", shortest, Routino.Shortest);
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
