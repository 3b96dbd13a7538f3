using System.Text;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Geometry;

namespace Dispatch.Benchmarks;

internal readonly record struct Dot(int X, int Y);

/// <summary>Lays a part of the earth on a grid of whole dots, which keeps a drawing of thousands of streets small.</summary>
internal sealed class MapFrame
{
    private readonly Box _box;
    private readonly double _dotsPerDegreeNorth;
    private readonly double _dotsPerDegreeEast;

    /// <param name="side">The box fits a square of so many dots.</param>
    public MapFrame(Box box, int side)
    {
        double squeeze = Math.Cos(double.DegreesToRadians((box.North + box.South) / 2));
        _box = box;
        _dotsPerDegreeNorth = side / Math.Max(box.North - box.South, squeeze * (box.East - box.West));
        _dotsPerDegreeEast = squeeze * _dotsPerDegreeNorth;
    }

    public Dot FarCorner => At(new(_box.South, _box.East));

    public double MetresPerDot => Position.MetresPerDegree / _dotsPerDegreeNorth;

    public Dot At(Position position) => new(
        (int)Math.Round((position.Lon - _box.West) * _dotsPerDegreeEast),
        (int)Math.Round((_box.North - position.Lat) * _dotsPerDegreeNorth));

    /// <summary>The data of an SVG path that draws each stroke once. Strokes that meet are joined into lines.</summary>
    public string PathOf(IEnumerable<(Position From, Position To)> strokes)
    {
        var ends = strokes.Select(stroke => (From: At(stroke.From), To: At(stroke.To))).Where(stroke => stroke.From != stroke.To).ToList();
        var undrawn = ends.Concat(ends.Select(stroke => (From: stroke.To, To: stroke.From)))
            .GroupBy(stroke => stroke.From, stroke => stroke.To).ToDictionary(next => next.Key, next => next.Distinct().ToList());
        var path = new StringBuilder();
        foreach (var (start, neighbours) in undrawn)
        {
            while (neighbours.Count > 0)
            {
                path.Append($"M{start.X} {start.Y}l");
                for (var at = start; undrawn[at] is [var next, ..]; at = next)
                {
                    undrawn[at].Remove(next);
                    undrawn[next].Remove(at);
                    path.Append($"{next.X - at.X} {next.Y - at.Y} ");
                }
            }
        }

        return path.Replace(" -", "-").Replace(" M", "M").ToString();
    }
}
