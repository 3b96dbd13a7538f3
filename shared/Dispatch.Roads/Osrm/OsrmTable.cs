using Dispatch.Domain.Networks;
using Dispatch.Roads.Places;

namespace Dispatch.Roads.Osrm;

/// <summary>One matrix, fetched in tiles that a stock server accepts, and in smaller ones if this server is stricter.</summary>
internal sealed class OsrmTable(OsrmClient client, Position[] places)
{
    // 100 × 100 is OSRM's default limit, and makes a URL of about 5 kB.
    private const int TileSide = 100;
    private const int RequestsAtOnce = 2;

    private readonly int[] _metres = new int[places.Length * places.Length];
    private readonly int[] _seconds = new int[places.Length * places.Length];
    private readonly double[] _metresFromRoad = new double[places.Length];

    /// <summary>The links that had a time but no usable distance, and were given an estimate of it.</summary>
    public List<(int From, int To)> EstimatedLinks { get; } = [];

    public async Task<(Travel Travel, double[] MetresFromRoad)> FetchAsync(CancellationToken cancellation)
    {
        var options = new ParallelOptions { MaxDegreeOfParallelism = RequestsAtOnce, CancellationToken = cancellation };
        int[] all = [.. Enumerable.Range(0, places.Length)];
        await Parallel.ForEachAsync(Tiles(all, all, TileSide), options, (tile, token) => FillAsync(tile.Rows, tile.Columns, token));
        for (int from = 0, cell = 0; from < places.Length; from++)
        {
            for (int to = 0; to < places.Length; to++, cell++)
            {
                bool offRoad = Math.Max(_metresFromRoad[from], _metresFromRoad[to]) > RoadWarnings.ReachMetres;
                if (places[from] == places[to])
                {
                    _metres[cell] = _seconds[cell] = 0;
                }
                else if (offRoad || _seconds[cell] == Travel.NoRoad)
                {
                    _metres[cell] = _seconds[cell] = Travel.NoRoad;
                }
                else if (_metres[cell] == Travel.NoRoad)
                {
                    _metres[cell] = Math.Min(Limits.LinkMetres, StraightLineTravel.Metres(places[from], places[to]));
                    EstimatedLinks.Add((from, to));
                }
            }
        }

        return (new Travel(places.Length, _metres, _seconds, TravelSource.Osrm), _metresFromRoad);
    }

    private async ValueTask FillAsync(int[] rows, int[] columns, CancellationToken cancellation)
    {
        string query = $"sources={string.Join(';', Enumerable.Range(0, rows.Length))}"
            + $"&destinations={string.Join(';', Enumerable.Range(rows.Length, columns.Length))}&annotations=duration,distance";
        var reply = await client.GetAsync("table", rows.Concat(columns).Select(place => places[place]), query, cancellation);
        if (reply.Code == "TooBig" && Math.Max(rows.Length, columns.Length) is > 1 and var side)
        {
            foreach (var tile in Tiles(rows, columns, (side + 1) / 2))
            {
                await FillAsync(tile.Rows, tile.Columns, cancellation);
            }

            return;
        }

        Copy(reply.Code == "Ok" ? reply.Distances : throw client.Refusal(reply), "distances", _metres, Limits.LinkMetres, rows, columns);
        Copy(reply.Durations, "durations", _seconds, Limits.LinkSeconds, rows, columns);
        for (int row = 0; row < rows.Length; row++)
        {
            _metresFromRoad[rows[row]] = reply.Sources?.ElementAtOrDefault(row)?.Distance
                ?? throw client.Misfit("its table does not say how far each place is from a road");
        }
    }

    private void Copy(double?[]?[]? tile, string field, int[] matrix, int largest, int[] rows, int[] columns)
    {
        if (tile?.Length != rows.Length || tile.Any(cells => cells?.Length != columns.Length))
        {
            throw client.Misfit($"its table lacks {rows.Length} × {columns.Length} {field}");
        }

        for (int row = 0; row < rows.Length; row++)
        {
            for (int column = 0; column < columns.Length; column++)
            {
                // Rounding leaves close neighbours a little below zero. Anything lower, null, or 214748364.7 is no answer.
                matrix[(rows[row] * places.Length) + columns[column]] = tile[row]![column] is > -10 and var value && value <= largest
                    ? (int)Math.Round(Math.Max(0, value))
                    : Travel.NoRoad;
            }
        }
    }

    private static IEnumerable<(int[] Rows, int[] Columns)> Tiles(int[] rows, int[] columns, int side) =>
        rows.Chunk(side).SelectMany(_ => columns.Chunk(side), (someRows, someColumns) => (someRows, someColumns));
}
