using System.Text;
using Dispatch.Domain.Networks;
using OsmSharp.IO.PBF;

namespace Dispatch.Roads.Osm;

/// <summary>Reads the ways first and then only their nodes, so that memory follows the roads and not the buildings.</summary>
internal static class ExtractReader
{
    public static Extract Read(PbfFile file)
    {
        var blocks = file.Read(block =>
        {
            string[] words = Words(block);
            return (Ways: Ways(block, words).ToList(), Restrictions: Restrictions(block, words).ToList());
        });
        var ways = blocks.SelectMany(block => block.Ways).DistinctBy(way => way.Id).ToList();
        var wanted = ways.SelectMany(way => way.Nodes).ToHashSet();
        var nodes = new Dictionary<long, OsmNode>(wanted.Count);
        foreach (var (id, node) in file.Read(block => Nodes(block, wanted).ToList()).SelectMany(block => block))
        {
            nodes[id] = node;
        }

        return new Extract(ways, nodes, [.. blocks.SelectMany(block => block.Restrictions)]);
    }

    private static IEnumerable<OsmWay> Ways(PrimitiveBlock block, string[] words)
    {
        foreach (var way in block.primitivegroup.SelectMany(group => group.ways))
        {
            var tags = TagsOf(way.keys, way.vals, words);
            if (VanProfile.Drive(tags) is { } driving)
            {
                yield return new OsmWay(way.id, RunningSums(way.refs), driving, tags.First("name", "ref"));
            }
        }
    }

    private static IEnumerable<OsmRestriction> Restrictions(PrimitiveBlock block, string[] words)
    {
        foreach (var relation in block.primitivegroup.SelectMany(group => group.relations))
        {
            if (VanProfile.Restriction(TagsOf(relation.keys, relation.vals, words)) is not { } kind)
            {
                continue;
            }

            long[] ids = RunningSums(relation.memids);
            long[] Members(string role, Relation.MemberType type = Relation.MemberType.WAY) =>
                [.. ids.Where((_, i) => relation.types[i] == type && words[relation.roles_sid[i]] == role)];

            long? viaNode = Members("via", Relation.MemberType.NODE) is [var node] ? node : null;
            yield return new OsmRestriction(
                kind.StartsWith("only_", StringComparison.Ordinal), Members("from"), viaNode, Members("via"), Members("to"));
        }
    }

    private static IEnumerable<(long Id, OsmNode Node)> Nodes(PrimitiveBlock block, HashSet<long> wanted)
    {
        string[] words = Words(block);
        foreach (var node in block.primitivegroup.SelectMany(group => group.nodes).Where(node => wanted.Contains(node.id)))
        {
            yield return (node.id, new OsmNode(At(node.lat, node.lon), VanProfile.IsBarrier(TagsOf(node.keys, node.vals, words))));
        }

        foreach (var dense in block.primitivegroup.Select(group => group.dense).OfType<DenseNodes>())
        {
            var (ids, lats, lons, pairs) = (RunningSums(dense.id), RunningSums(dense.lat), RunningSums(dense.lon), dense.keys_vals);
            List<(string, string)> tags = [];
            for (int i = 0, next = 0; i < ids.Length; i++, next++, tags.Clear())
            {
                // Each node's keys and values alternate, and end with a 0.
                for (; next < pairs.Count && pairs[next] != 0; next += 2)
                {
                    tags.Add((words[pairs[next]], words[pairs[next + 1]]));
                }

                if (wanted.Contains(ids[i]))
                {
                    yield return (ids[i], new OsmNode(At(lats[i], lons[i]), tags.Count > 0 && VanProfile.IsBarrier(new Tags(tags))));
                }
            }
        }

        Position At(long lat, long lon)
        {
            var at = new Position(
                (block.lat_offset + (lat * block.granularity)) / 1e9, (block.lon_offset + (lon * block.granularity)) / 1e9);
            return Math.Abs(at.Lat) <= 90 && Math.Abs(at.Lon) <= 180 ? at : throw new InvalidDataException("a node is not on the earth");
        }
    }

    private static string[] Words(PrimitiveBlock block) => [.. (block.stringtable?.s ?? []).Select(word => Encoding.UTF8.GetString(word))];

    private static Tags TagsOf(List<uint> keys, List<uint> values, string[] words) =>
        new(keys.Zip(values, (key, value) => (words[key], words[value])));

    private static long[] RunningSums(List<long> deltas)
    {
        long sum = 0;
        return [.. deltas.Select(delta => sum += delta)];
    }
}
