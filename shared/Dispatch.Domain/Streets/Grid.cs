using System.Runtime.InteropServices;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Streets;

/// <summary>Finds what lies near a position, by cells that are square in degrees.</summary>
internal sealed class Grid<T>(double cellMetres)
{
    private readonly double _cellDegrees = cellMetres / Position.MetresPerDegree;
    private readonly Dictionary<(int Row, int Column), List<T>> _cells = [];

    public void Add(Position position, T item)
    {
        ref var cell = ref CollectionsMarshal.GetValueRefOrAddDefault(_cells, (Cell(position.Lat), Cell(position.Lon)), out _);
        (cell ??= []).Add(item);
    }

    /// <summary>Files a straight line under the middle of each of its pieces, none longer than a cell.</summary>
    public void Add(Position start, Position end, T item)
    {
        int pieces = 1 + Cell(Math.Max(Math.Abs(end.Lat - start.Lat), Math.Abs(end.Lon - start.Lon)));
        for (int piece = 0; piece < pieces; piece++)
        {
            double share = (piece + 0.5) / pieces;
            Add(new(double.Lerp(start.Lat, end.Lat, share), double.Lerp(start.Lon, end.Lon, share)), item);
        }
    }

    /// <summary>Everything within the radius, and some things beyond it. A long line may come more than once.</summary>
    public IEnumerable<T> Near(Position centre, double radiusMetres)
    {
        double degrees = radiusMetres / Position.MetresPerDegree;
        double north = degrees + (_cellDegrees / 2);
        double east = (degrees / Math.Max(0.01, Math.Cos(double.DegreesToRadians(centre.Lat)))) + (_cellDegrees / 2);
        for (int row = Cell(centre.Lat - north); row <= Cell(centre.Lat + north); row++)
        {
            for (int column = Cell(centre.Lon - east); column <= Cell(centre.Lon + east); column++)
            {
                if (_cells.TryGetValue((row, column), out var cell))
                {
                    foreach (var item in cell)
                    {
                        yield return item;
                    }
                }
            }
        }
    }

    private int Cell(double degrees) => (int)Math.Floor(degrees / _cellDegrees);
}
