using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;

namespace Dispatch.SystemTests;

/// <summary>A grid of streets round the <see cref="Town"/>, as a real .osm.pbf.</summary>
internal static class TownExtract
{
    private const int Lines = 13;

    /// <param name="degreesSouth">With 10, it lies where the <see cref="TownMap"/> does.</param>
    public static byte[] Of(string highway = "residential", double degreesSouth = 0)
    {
        using var file = new MemoryStream();
        var target = new PBFOsmStreamTarget(file, compress: true);
        target.Initialize();
        for (int corner = 0; corner < Lines * Lines; corner++)
        {
            var (row, column) = Math.DivRem(corner, Lines);
            target.AddNode(Stamp(
                new Node { Id = corner + 1, Latitude = 51.477 - degreesSouth + (0.004 * row), Longitude = -0.034 + (0.006 * column) }));
        }

        for (int line = 0; line < Lines; line++)
        {
            target.AddWay(Street(line + 1, along => (line * Lines) + along));
            target.AddWay(Street(Lines + line + 1, along => (along * Lines) + line));
        }

        target.Flush();
        return file.ToArray();

        OsmSharp.Way Street(int id, Func<int, int> cornerAt) => Stamp(new OsmSharp.Way
        {
            Id = id,
            Nodes = [.. Enumerable.Range(0, Lines).Select(along => cornerAt(along) + 1L)],
            Tags = new TagsCollection(new Tag("highway", highway)),
        });
    }

    private static T Stamp<T>(T item)
        where T : OsmGeo
    {
        (item.Version, item.ChangeSetId, item.UserId, item.UserName, item.TimeStamp) = (1, 1, 1, "", DateTime.UnixEpoch);
        return item;
    }
}
