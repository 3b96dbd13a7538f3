using System.Globalization;
using OsmSharp;
using OsmSharp.Streams;
using OsmSharp.Tags;
using static System.FormattableString;

namespace Dispatch.BrowserTests;

/// <summary>
/// All that a bank brings: <c>map.osm.pbf</c>, <c>sites.csv</c>, <c>vans.csv</c>, <c>robberies.csv</c>, <c>demands.csv</c> with no dates,
/// and the vault's latitude and longitude in <c>vault.txt</c>.
/// </summary>
internal sealed class BankFiles(string folder)
{
    private const int Corners = 9;

    public string this[string name] => Path.Combine(folder, name);

    public (string Lat, string Lon) Vault =>
        File.ReadAllText(this["vault.txt"]).Split(',', StringSplitOptions.TrimEntries) is [var lat, var lon] ? (lat, lon) : default;

    public int RowsOf(string sheet) => File.ReadLines(this[sheet]).Count(line => line.Length > 0) - 1;

    public double PlanningSeconds => RowsOf("sites.csv") / 10.0;

    /// <summary>The vault's position, a little to the north.</summary>
    public string NearbyLat => Invariant($"{double.Parse(Vault.Lat, CultureInfo.InvariantCulture) + 0.002:0.######}");

    /// <summary>Those in the folder that GO_LIVE_FILES names, or else a small made-up town's, written into this one.</summary>
    public static BankFiles In(string scratch)
    {
        if (Environment.GetEnvironmentVariable("GO_LIVE_FILES") is { Length: > 0 } given)
        {
            return new(given);
        }

        var files = new BankFiles(scratch);
        (int Row, int Column)[] sites = [(0, 1), (1, 7), (3, 0), (6, 8), (8, 2), (7, 5)];
        WriteMap(files["map.osm.pbf"]);
        File.WriteAllText(files["vault.txt"], PositionOf(4, 4));
        File.WriteAllLines(files["sites.csv"], sites
            .Select((site, at) => $"B{at + 1},Branch {at + 1},{PositionOf(site.Row, site.Column)},Mo-Fr 08:30-15:00")
            .Prepend("Branch code,Branch name,Latitude,Longitude,Opening hours"));
        File.WriteAllLines(files["vans.csv"], ["Van,Cash limit", "van-1,400000", "van-2,400000"]);
        File.WriteAllLines(files["robberies.csv"], ["Latitude,Longitude", PositionOf(1, 6), PositionOf(2, 6), PositionOf(7, 2)]);
        File.WriteAllLines(files["demands.csv"], sites.Select((_, at) => $"B{at + 1},{50_000 + (5_000 * at)}").Prepend("Branch,Deliver"));
        return files;
    }

    private static double LatOf(int row) => Math.Round(45 + (0.004 * row), 6);

    private static double LonOf(int column) => Math.Round(-30 + (0.006 * column), 6);

    private static string PositionOf(int row, int column) => Invariant($"{LatOf(row)},{LonOf(column)}");

    private static void WriteMap(string path)
    {
        int[] lines = [.. Enumerable.Range(0, Corners)];
        using var file = File.Create(path);
        var map = new PBFOsmStreamTarget(file, compress: true);
        map.Initialize();
        foreach (var (row, column) in lines.SelectMany(row => lines.Select(column => (row, column))))
        {
            map.AddNode(Stamped(new Node { Latitude = LatOf(row), Longitude = LonOf(column) }, NodeAt(row, column)));
        }

        foreach (int line in lines)
        {
            map.AddWay(Stamped(Street($"Street {line + 1}", lines.Select(column => NodeAt(line, column))), (2 * line) + 1));
            map.AddWay(Stamped(Street($"Avenue {line + 1}", lines.Select(row => NodeAt(row, line))), (2 * line) + 2));
        }

        map.Flush();
    }

    private static long NodeAt(int row, int column) => (row * Corners) + column + 1;

    private static Way Street(string name, IEnumerable<long> nodes) =>
        new() { Nodes = [.. nodes], Tags = new TagsCollection(new Tag("highway", "tertiary"), new Tag("name", name)) };

    // The writer needs every one of these.
    private static T Stamped<T>(T item, long id)
        where T : OsmGeo
    {
        item.Id = id;
        item.Version = 1;
        item.ChangeSetId = 1;
        item.UserId = 1;
        item.UserName = "";
        item.TimeStamp = DateTime.UnixEpoch;
        return item;
    }
}
