using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;

namespace Dispatch.Roads;

/// <summary>The ground along some lines: the squares of a grid that they pass, and the squares next to those.</summary>
internal sealed class Corridor
{
    private readonly HashSet<(int Row, int Column)> _squares = [];
    private readonly double _rowDegrees;
    private readonly double _columnDegrees;

    /// <param name="metres">The side of a square. All that is this near to a line is in the corridor.</param>
    public Corridor(IReadOnlyList<Position[]> lines, double metres)
    {
        double lat = lines is [[var first, ..], ..] ? first.Lat : 0;
        _rowDegrees = metres / Segment.MetresPerDegree;
        _columnDegrees = _rowDegrees / Math.Cos(double.DegreesToRadians(lat));
        var pieces = lines.SelectMany(line => line.Zip(line.Skip(1), (start, end) => new Segment(start, end)));
        foreach (var (row, column) in pieces.SelectMany(SquaresAlong).Distinct())
        {
            for (int north = -1; north <= 1; north++)
            {
                _squares.UnionWith([(row + north, column - 1), (row + north, column), (row + north, column + 1)]);
            }
        }
    }

    public bool Meets(Position start, Position end) => SquaresAlong(new(start, end)).Any(_squares.Contains);

    private IEnumerable<(int Row, int Column)> SquaresAlong(Segment piece)
    {
        double rows = Math.Abs(piece.End.Lat - piece.Start.Lat) / _rowDegrees;
        double columns = Math.Abs(piece.End.Lon - piece.Start.Lon) / _columnDegrees;
        int steps = 1 + (int)(2 * Math.Max(rows, columns));
        for (int step = 0; step <= steps; step++)
        {
            var at = piece.At((double)step / steps);
            yield return ((int)Math.Floor(at.Lat / _rowDegrees), (int)Math.Floor(at.Lon / _columnDegrees));
        }
    }
}
