using Dispatch.Domain.Networks;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Dispatch.Roads.Tests;

/// <summary>
/// A map drawn as text, written as a real .osm.pbf. Each letter is a node, each column and row is 100 m, and a way is named by its
/// nodes. Digits only mark positions.
/// </summary>
internal sealed class TinyMap : IDisposable
{
    private static readonly Position Corner = new(35.7, 51.4);

    private readonly Dictionary<char, Position> _positions = [];
    private readonly Dictionary<char, string> _nodeTags = [];
    private readonly List<(string Nodes, string Tags)> _ways = [];
    private readonly List<Relation> _relations = [];

    public TinyMap(string drawing)
    {
        foreach (var (row, line) in drawing.Split('\n').Index())
        {
            foreach (var (column, mark) in line.Index().Where(cell => char.IsLetterOrDigit(cell.Item)))
            {
                _positions[mark] = At(100 * column, 100 * row);
            }
        }
    }

    public string Folder { get; } = Directory.CreateTempSubdirectory("dispatch-roads-").FullName;

    public Position this[char mark] => _positions[mark];

    public static Position At(double metresEast, double metresSouth) => new(
        Math.Round(Corner.Lat - (metresSouth / 111_195.08), 7),
        Math.Round(Corner.Lon + (metresEast / 111_195.08 / Math.Cos(double.DegreesToRadians(Corner.Lat))), 7));

    /// <param name="ways">Separated by spaces.</param>
    /// <param name="tags">As <c>key=value,key=value</c>. A way is residential unless they say otherwise.</param>
    public TinyMap Ways(string ways, string tags = "")
    {
        bool classed = tags.Contains("highway=") || tags.Contains("route=");
        _ways.AddRange(ways.Split(' ').Select(nodes => (nodes, classed ? tags : $"highway=residential,{tags}")));
        return this;
    }

    public TinyMap Node(char node, string tags)
    {
        _nodeTags[node] = tags;
        return this;
    }

    public TinyMap Move(char node, Position to)
    {
        _positions[node] = to;
        return this;
    }

    /// <param name="via">One node, or ways separated by spaces.</param>
    public TinyMap Restrict(string tags, string from, string via, string to)
    {
        RelationMember[] members =
        [
            .. WayMembers(from, "from"),
            .. via.Length == 1 ? [new RelationMember(via[0], "via", OsmGeoType.Node)] : WayMembers(via, "via"),
            .. WayMembers(to, "to"),
        ];
        _relations.Add(new Relation { Id = _relations.Count + 1, Members = members, Tags = Parse($"type=restriction,{tags}") });
        return this;
    }

    public string Save(bool compressed = true)
    {
        string path = Path.Combine(Folder, "map.osm.pbf");
        using var file = File.Create(path);
        var target = new PBFOsmStreamTarget(file, compressed);
        target.Initialize();
        foreach (var (node, at) in _positions.Where(node => char.IsLetter(node.Key)))
        {
            var tags = Parse(_nodeTags.GetValueOrDefault(node, ""));
            target.AddNode(Stamp(new Node { Id = node, Latitude = at.Lat, Longitude = at.Lon, Tags = tags }));
        }

        foreach (var (index, (nodes, tags)) in _ways.Index())
        {
            target.AddWay(Stamp(new Way { Id = index + 1, Nodes = [.. nodes.Select(node => (long)node)], Tags = Parse(tags) }));
        }

        _relations.ForEach(relation => target.AddRelation(Stamp(relation)));
        target.Flush();
        return path;
    }

    public RoadMap Open() => RoadMap.Open(Save());

    public Waypoint[] Places(string marks) => [.. marks.Select(mark => new Waypoint(mark.ToString(), this[mark]))];

    public Task<RoadTravel> TravelAsync(string marks) => Open().TravelAsync(Places(marks), TestContext.Current.CancellationToken);

    /// <summary>The metres from one mark to another and back.</summary>
    public async Task<(int There, int Back)> MetresAsync(string marks)
    {
        var (travel, _) = await TravelAsync(marks);
        return (travel.Metres(0, 1), travel.Metres(1, 0));
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private IEnumerable<RelationMember> WayMembers(string ways, string role) =>
        ways.Split(' ').Select(nodes => new RelationMember(_ways.FindIndex(way => way.Nodes == nodes) + 1, role, OsmGeoType.Way));

    private static TagsCollection Parse(string tags) =>
        new(tags.Split(',', StringSplitOptions.RemoveEmptyEntries).Select(tag => tag.Split('=')).Select(tag => new Tag(tag[0], tag[1])));

    private static T Stamp<T>(T item)
        where T : OsmGeo
    {
        (item.Version, item.ChangeSetId, item.UserId, item.UserName, item.TimeStamp) = (1, 1, 1, "", DateTime.UnixEpoch);
        return item;
    }
}
