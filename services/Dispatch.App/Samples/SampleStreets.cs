using Dispatch.Domain;
using Dispatch.Roads;

namespace Dispatch.App;

/// <summary>Made-up streets for the sample city: a bent grid on both banks. They are for its map only, and set no travel time.</summary>
internal sealed class SampleStreets : IStreetMap
{
    private const double BlockKm = 0.3;
    private const int Columns = 44, Rows = 36, AvenueEvery = 5;
    private static readonly int RiverRow = (int)Math.Round(SampleMap.RiverNorthKm / BlockKm);
    private static readonly int[] Bridges = [.. SampleMap.BridgesEastKm.Select(east => (int)Math.Round(east / BlockKm))];

    private readonly List<(Corner From, Corner To, RoadClass Class)> _blocks = Joined([.. Blocks()]);
    private readonly ILookup<Corner, (Corner To, double Cost)> _ways;
    private readonly Dictionary<Corner, Position> _positions;

    public SampleStreets()
    {
        _ways = _blocks.Concat(_blocks.Select(block => (From: block.To, To: block.From, block.Class))).ToLookup(
            block => block.From,
            block => (block.To, block.From.Position.MetresTo(block.To.Position) * (block.Class == RoadClass.Residential ? 1.15 : 1)));
        _positions = _ways.ToDictionary(ways => ways.Key, ways => ways.Key.Position);
    }

    public string Attribution => "Aldermere is a made-up city";

    public IReadOnlyList<IReadOnlyList<Position>> Rivers =>
        [[.. Enumerable.Range(-2 * Columns, (4 * Columns) + 1).Select(column => new Corner(column, RiverRow).Position)]];

    public IReadOnlyList<Street> Streets(Box box, double toleranceMetres = 5) =>
        _blocks.ConvertAll(block => new Street(block.Class, [_positions[block.From], _positions[block.To]]));

    public Task<IReadOnlyList<Position>?> ShapeAsync(Position start, Position finish, CancellationToken cancellation = default)
    {
        // Searched backwards, so that following each corner's next gives the line in order.
        var (first, next, queue) = (Nearest(start), new Dictionary<Corner, Corner?>(), new PriorityQueue<(Corner, Corner?), double>());
        queue.Enqueue((Nearest(finish), null), 0);
        while (!next.ContainsKey(first) && queue.TryDequeue(out var step, out double cost))
        {
            if (next.TryAdd(step.Item1, step.Item2))
            {
                queue.EnqueueRange(_ways[step.Item1].Select(way => ((way.To, (Corner?)step.Item1), cost + way.Cost)));
            }
        }

        List<Position> line = [start];
        for (Corner? at = first; at is { } corner; at = next.GetValueOrDefault(corner))
        {
            line.Add(_positions[corner]);
        }

        return Task.FromResult<IReadOnlyList<Position>?>([.. line, finish]);
    }

    private Corner Nearest(Position place) =>
        _positions.MinBy(corner => Math.Abs(corner.Value.Lat - place.Lat) + Math.Abs(corner.Value.Lon - place.Lon)).Key;

    /// <summary>Without the scraps of street that lead nowhere.</summary>
    private static List<(Corner, Corner, RoadClass)> Joined(List<(Corner From, Corner To, RoadClass Class)> blocks)
    {
        var neighbours = blocks.SelectMany(block => new[] { (block.From, block.To), (From: block.To, To: block.From) })
            .ToLookup(way => way.From, way => way.To);
        var (reached, ahead) = (new HashSet<Corner>(), new Stack<Corner>([new Corner(0, 0)]));
        while (ahead.TryPop(out var corner))
        {
            neighbours[corner].Where(reached.Add).ToList().ForEach(ahead.Push);
        }

        return [.. blocks.Where(block => reached.Contains(block.From))];
    }

    private static IEnumerable<(Corner, Corner, RoadClass)> Blocks()
    {
        var random = new Random(1);
        for (int row = -Rows; row < Rows; row++)
        {
            for (int column = -Columns; column < Columns; column++)
            {
                // Side streets thin out towards the edge of town.
                bool Built() => random.NextDouble() < 1.45 - (1.4 * double.Hypot((double)column / Columns, (double)row / Rows));
                var (here, east, north) = (new Corner(column, row), new Corner(column + 1, row), new Corner(column, row + 1));
                bool avenue = row % AvenueEvery == 0, bridge = Bridges.Contains(column), crossAvenue = (column - 1) % AvenueEvery == 0;
                if (row != RiverRow && (avenue || Built()))
                {
                    yield return (here, east, avenue ? RoadClass.Secondary : RoadClass.Residential);
                }

                if (bridge || (row != RiverRow && row + 1 != RiverRow && (crossAvenue || Built())))
                {
                    yield return (here, north, bridge ? RoadClass.Primary : crossAvenue ? RoadClass.Secondary : RoadClass.Residential);
                }
            }
        }
    }

    private readonly record struct Corner(int Column, int Row)
    {
        public Position Position => SampleMap.At(
            (BlockKm * Column) + (0.35 * Math.Sin(Row / 6.0)) + (0.1 * Math.Sin((Column + Row) / 3.1)),
            (BlockKm * Row) + (0.22 * Math.Sin(Column / 5.0)) + (0.08 * Math.Cos((Column - Row) / 2.7)));
    }
}
