using Dispatch.Domain.Networks;
using Dispatch.Roads;
using Dispatch.Roads.Geometry;

namespace Dispatch.App.Samples;

/// <summary>The sample city's made-up streets: a bent grid on both banks of a river, with three bridges just south of the vault.</summary>
internal sealed class SampleStreets : IStreetMap
{
    private const double KmPerDegree = 111.2;
    private const double BlockKm = 0.3;
    private const int Columns = 44;
    private const int Rows = 36;
    private const int AvenueEvery = 5;
    private const int RiverRow = -4;

    private static readonly Position Centre = new(39.25, -98.4);

    private static readonly Dictionary<int, string> BridgesByColumn = new()
    {
        [-14] = "Foundry Bridge Road",
        [1] = "Old Bridge Road",
        [15] = "Dock Bridge Road",
    };

    // Streets from east to west are named after trees, and those from north to south after trades.
    private static readonly string[] Trees =
    [
        "Alder", "Ash", "Aspen", "Beech", "Birch", "Cedar", "Cherry", "Chestnut", "Elm", "Hawthorn", "Hazel", "Holly", "Juniper", "Larch",
        "Linden", "Maple", "Oak", "Poplar", "Willow",
    ];

    private static readonly string[] Trades =
    [
        "Baker", "Brewer", "Carter", "Chandler", "Cooper", "Cutler", "Draper", "Dyer", "Farrier", "Fletcher", "Fuller", "Glover", "Joiner",
        "Mason", "Mercer", "Miller", "Potter", "Saddler", "Sawyer", "Tanner", "Thatcher", "Turner", "Weaver",
    ];

    private static readonly Lazy<RoadMap> Built = new(() => MadeUpMap.Of([.. Blocks()], "Aldermere is a made-up city"));

    public static RoadMap Map => Built.Value;

    public string Attribution => Map.Attribution;

    public IReadOnlyList<IReadOnlyList<Position>> Rivers =>
        [[.. Enumerable.Range(-2 * Columns, (4 * Columns) + 1).Select(column => Corner(column, RiverRow))]];

    /// <summary>The place so many kilometres from the centre.</summary>
    public static Position At(double eastKm, double northKm)
    {
        double squeeze = Math.Cos(double.DegreesToRadians(Centre.Lat));
        return new(Math.Round(Centre.Lat + (northKm / KmPerDegree), 6), Math.Round(Centre.Lon + (eastKm / KmPerDegree / squeeze), 6));
    }

    public IReadOnlyList<Street> Streets(Box box, double toleranceMetres = 5) => Map.Streets(box, toleranceMetres);

    public Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default) =>
        Map.ShapeAsync(start, finish, cancellation);

    private static IEnumerable<Block> Blocks()
    {
        var random = new Random(1);
        for (int row = -Rows; row < Rows; row++)
        {
            for (int column = -Columns; column < Columns; column++)
            {
                // Side streets thin out towards the edge of town.
                double builtShare = 1.45 - (1.4 * double.Hypot((double)column / Columns, (double)row / Rows));
                foreach (var block in new[] { EastFrom(column, row), NorthFrom(column, row) }.OfType<Block>())
                {
                    if (block.Class != RoadClass.Residential || random.NextDouble() < builtShare)
                    {
                        yield return block;
                    }
                }
            }
        }
    }

    private static Block? EastFrom(int column, int row)
    {
        bool isAvenue = row % AvenueEvery == 0;
        string name = $"{NameAt(row, Trees, "North", "South")} {(isAvenue ? "Avenue" : "Street")}";
        return row == RiverRow
            ? null
            : new(Corner(column, row), Corner(column + 1, row), isAvenue ? RoadClass.Secondary : RoadClass.Residential, name);
    }

    private static Block? NorthFrom(int column, int row)
    {
        if (BridgesByColumn.TryGetValue(column, out string? bridge))
        {
            return new(Corner(column, row), Corner(column, row + 1), RoadClass.Primary, bridge);
        }

        bool isAvenue = (column - 1) % AvenueEvery == 0;
        string name = $"{NameAt(column, Trades, "East", "West")} {(isAvenue ? "Road" : "Lane")}";
        return row == RiverRow || row + 1 == RiverRow
            ? null
            : new(Corner(column, row), Corner(column, row + 1), isAvenue ? RoadClass.Secondary : RoadClass.Residential, name);
    }

    /// <param name="line">A row or a column, counted from the centre.</param>
    private static string NameAt(int line, string[] names, string positiveSide, string negativeSide)
    {
        var (round, name) = Math.DivRem(Math.Abs(line), names.Length);
        return $"{(round > 0 ? "Outer " : "")}{(line >= 0 ? positiveSide : negativeSide)} {names[name]}";
    }

    private static Position Corner(int column, int row) => At(
        (BlockKm * column) + (0.35 * Math.Sin(row / 6.0)) + (0.1 * Math.Sin((column + row) / 3.1)),
        (BlockKm * row) + (0.22 * Math.Sin(column / 5.0)) + (0.08 * Math.Cos((column - row) / 2.7)));
}
