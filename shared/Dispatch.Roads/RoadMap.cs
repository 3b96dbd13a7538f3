using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Caching;
using Dispatch.Roads.Geometry;
using Dispatch.Roads.Graph;
using Dispatch.Roads.Osm;
using Dispatch.Roads.Paths;
using Dispatch.Roads.Places;

namespace Dispatch.Roads;

/// <summary>The drivable roads of an OpenStreetMap extract. Safe to share between threads.</summary>
internal sealed class RoadMap : IRoadSource, IStreetMap, IStreets
{
    /// <inheritdoc cref="Travel.OsmCredit"/>
    public const string Credit = Travel.OsmCredit;

    private const string NoPath = "the map";

    private readonly string _path;
    private readonly MapCache _cache;
    private readonly ConditionalWeakTable<Travel, Lazy<Travel>> _travel = [];

    private RoadMap(string path, MapCache cache, Router router) => (_path, _cache, Router) = (path, cache, router);

    /// <summary><c>dispatch/roads</c> in the user's own cache folder, or null if there is no home.</summary>
    public static string? DefaultCacheFolder => CacheFolder.OfUser();

    public string Hash => field ??= Convert.ToHexStringLower(SHA256.HashData(ToBytes()));

    public string Attribution { get; private init; } = Credit;

    public Box Bounds => Box.Around(Router.Network.Points);

    internal Router Router { get; }

    private RoadClosures Closures =>
        field ??= new(Router, open => new(_path, new MapCache(new CacheFolder(null), []), open) { Attribution = Attribution });

    /// <param name="cacheFolder">Where graphs and matrices are kept by content; null keeps none.</param>
    /// <exception cref="BadInputException">The file is missing, is not a whole .osm.pbf, or has no roads.</exception>
    public static RoadMap Open(string path, string? cacheFolder = null)
    {
        var cache = new MapCache(new CacheFolder(cacheFolder), HashOf(path));
        var (network, graph) = cache.Graph(() => Build(new PbfFile(path, () => File.OpenRead(path)), path));
        return new RoadMap(path, cache, new Router(network, graph));
    }

    /// <summary>The map in an .osm.pbf that someone has sent.</summary>
    /// <exception cref="BadInputException">It is not a whole .osm.pbf, unpacks to more than the limit, or has no roads.</exception>
    public static RoadMap FromExtract(ArraySegment<byte> extract, long mostUnpackedBytes)
    {
        var file = new PbfFile(NoPath, () => new MemoryStream(extract.Array!, extract.Offset, extract.Count, writable: false));
        if (file.UnpackedBytes() > mostUnpackedBytes)
        {
            throw new BadInputException(NoPath, $"unpacks to over {mostUnpackedBytes / 1_000_000} MB; cut it down to the sites' area");
        }

        var (network, graph) = Build(file, NoPath);
        return Of(network, graph);
    }

    /// <summary>A map as <see cref="Write"/> stored it.</summary>
    public static RoadMap Read(Stream stored)
    {
        var (network, graph) = StoredMap.Read(stored);
        using var reader = new BinaryReader(stored, Encoding.UTF8, leaveOpen: true);
        return Of(network, graph, reader.ReadString());
    }

    /// <summary>A map that comes from no file, and keeps no cache.</summary>
    public static RoadMap Of(RoadNetwork network, TurnGraph graph, string attribution = Credit) =>
        new(NoPath, new MapCache(new CacheFolder(null), []), new Router(network, graph)) { Attribution = attribution };

    public StreetGraph GraphFor(Network network) => new StreetGraphBuilder(Router, network).Build();

    public Dictionary<Piece, string> NamesOf(IReadOnlySet<Piece> pieces) => Router.Network.NamesOf(pieces);

    public void Write(Stream stream)
    {
        StoredMap.Write(stream, Router.Network, Router.Graph);
        using var writer = new BinaryWriter(stream, Encoding.UTF8, leaveOpen: true);
        writer.Write(Attribution);
    }

    public byte[] ToBytes()
    {
        using var bytes = new MemoryStream();
        Write(bytes);
        return bytes.ToArray();
    }

    public IPathFinder FinderFor(Network network) => new StreetPathFinder(Router, network);

    /// <summary>Whether there is a road near enough to serve this place from.</summary>
    public bool Reaches(Position place) => Router.Snap(place).Anchors.Length > 0;

    /// <summary>How far the place is from where a van stops for it; infinite if no road is in reach.</summary>
    public double MetresFromRoad(Position place) => Router.Snap(place).MetresAway;

    /// <summary>Of the places of a network whose travel is this map's.</summary>
    public IReadOnlyList<InputFault> WarningsOf(Network network)
    {
        var places = Waypoint.AllOf(network);
        return RoadWarnings.Of(places, Array.ConvertAll(places, place => MetresFromRoad(place.Position)), network.Travel);
    }

    /// <param name="places">The vault first.</param>
    /// <exception cref="BadInputException">The vault is not on these roads.</exception>
    public void RequireVault(IReadOnlyList<Waypoint> places)
    {
        PositionWarnings.RequireOnEarth(places);
        if (!Reaches(places[0].Position))
        {
            throw RoadWarnings.VaultOffRoads(places, _path, WhyOffMap(places[0].Position));
        }
    }

    public StreetSection? SectionAt(Position point) => Closures.SectionAt(point);

    public IStreets Without(IReadOnlyList<Position> closed) => closed.Count == 0 ? this : Closures.MapWithout(closed);

    public Travel TravelFor(Network network) => _travel.GetValue(network.Travel, _ => new(() => NeverQuicker(network))).Value;

    public Task<RoadTravel> TravelAsync(IReadOnlyList<Waypoint> places, CancellationToken cancellation = default) => Task.Run(() =>
    {
        RequireVault(places);
        var kerbs = places.Select(place => Router.Snap(place.Position)).ToList();
        var travel = _cache.Matrix([.. places.Select(place => place.Position)], () => Router.Matrix(kerbs, cancellation));
        return new RoadTravel(travel, RoadWarnings.Of(places, kerbs.ConvertAll(kerb => kerb.MetresAway), travel));
    }, cancellation);

    public Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default) =>
        Task.Run<IReadOnlyList<Position>?>(() =>
        {
            var points = Router.Path(Router.Snap(start), Router.Snap(finish)).SelectMany(Router.Network.Shape).ToList();
            return points.Count == 0 ? null : Polyline.Simplify(points, toleranceMetres: 0.05);
        }, cancellation);

    /// <summary>The roads in a box, for a map that needs no tile server. No line strays further than the tolerance.</summary>
    public IReadOnlyList<Street> Streets(Box box, double toleranceMetres = 5) => Street.In(Router.Network, box.Meets, toleranceMetres);

    public ILookup<RoadClass, string> StreetsNear(IReadOnlyList<string> lines, double metres)
    {
        var corridor = new Corridor([.. lines.Select(line => Array.ConvertAll(EncodedLine.Decode(line) ?? [], at => at.Position))], metres);
        return Street.In(Router.Network, corridor.Meets, toleranceMetres: 2)
            .ToLookup(street => street.Class, street => EncodedLine.Encode(street.Shape.Select(LinePoint.Of)));
    }

    private static (RoadNetwork Network, TurnGraph Graph) Build(PbfFile file, string path)
    {
        var (network, bannedPaths) = new NetworkBuilder(ExtractReader.Read(file)).Build();
        return network.Roads.Length > 0
            ? (network, TurnGraph.Of(network, bannedPaths))
            : throw new BadInputException(path, "has no road that a van may drive; it may be cut short, or filtered to other features");
    }

    // A way round a closure may be quicker by the clock, through lanes that the search avoids. The open map would refuse such a path.
    private Travel NeverQuicker(Network network)
    {
        var kerbs = Enumerable.Range(0, network.Places).Select(place => Router.Snap(network.PositionAt(place))).ToList();
        var travel = Router.Matrix(kerbs, CancellationToken.None);
        int[] metres = travel.AllMetres.ToArray();
        int[] seconds = travel.AllSeconds.ToArray();
        for (int link = 0; link < seconds.Length; link++)
        {
            // The matrix joins two places at one position even when their kerb is closed, but no path does.
            var (from, to) = Math.DivRem(link, network.Places);
            bool hasRoad = travel.HasRoad(from, to) && (from == to || kerbs[from].Anchors.Length > 0);
            metres[link] = hasRoad ? metres[link] : Travel.NoRoad;
            seconds[link] = hasRoad ? Math.Max(seconds[link], network.Travel.AllSeconds[link]) : Travel.NoRoad;
        }

        return new(network.Places, metres, seconds, network.Travel.Source);
    }

    private string WhyOffMap(Position vault)
    {
        var box = Bounds;
        return Math.Abs(vault.Lon) <= 90 && Reaches(new Position(vault.Lon, vault.Lat))
            ? "its latitude and longitude look swapped"
            : FormattableString.Invariant(
                $"the map covers latitudes {box.South:F2} to {box.North:F2}, longitudes {box.West:F2} to {box.East:F2}");
    }

    private static byte[] HashOf(string path)
    {
        try
        {
            using var file = File.OpenRead(path);
            return file.CanSeek ? SHA256.HashData(file) : throw new BadInputException(path, "is a pipe; a map must be a file");
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new BadInputException(path, Directory.Exists(path) ? "is a folder, not an .osm.pbf file"
                : File.Exists(path) ? $"cannot be read: {fault.Message}" : "no such file");
        }
    }
}
