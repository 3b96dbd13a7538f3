using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Roads.Criteria;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads;

/// <summary>
/// Takes a network's travel, and its criteria from points, from a map. What an earlier network on that map has measured is copied, so a
/// new or moved site costs only its own links. The result is the same as if all were measured.
/// </summary>
internal sealed class NetworkMeasuring(RoadMap map, Network network, Network? earlier = null)
{
    private long _linksDone;
    private long _links;

    /// <summary>Which of the criteria that have points are measured along the roads.</summary>
    public Func<Criterion, bool> Measures { get; init; } = _ => true;

    /// <summary>From 0 to 100. It may be read from any thread.</summary>
    public int Percent => (int)(100 * Interlocked.Read(ref _linksDone) / Math.Max(1, Interlocked.Read(ref _links)));

    /// <exception cref="BadInputException">The vault is not on the map.</exception>
    public Network Run(CancellationToken cancellation)
    {
        map.RequireVault(Waypoint.AllOf(network));
        Criterion[] criteria = [.. network.Criteria.Where(criterion => criterion.Points is not null && Measures(criterion))];
        bool copies = earlier?.Streets?.Hash == map.Hash && criteria.All(criterion => EarlierLinks(criterion) is not null);
        int?[] earlierPlaces = [.. Enumerable.Range(0, network.Places).Select(place => copies ? EarlierPlace(place) : null)];
        int[] metres = Copied(earlierPlaces, cell => earlier!.Travel.AllMetres[cell]);
        int[] seconds = Copied(earlierPlaces, cell => earlier!.Travel.AllSeconds[cell]);
        double[][] links = [.. criteria.Select(EarlierLinks).Select(known => Copied(earlierPlaces, cell => known![cell]))];

        int[] fresh = [.. Enumerable.Range(0, network.Places).Where(place => earlierPlaces[place] is null)];
        Position[] positions = [.. Enumerable.Range(0, network.Places).Select(network.PositionAt)];
        LinkMeasure[] measures = [.. criteria.Select(criterion => new LinkMeasure(map.Router.Network, criterion.Points!, positions))];
        Interlocked.Exchange(ref _links, (long)fresh.Length * ((2 * network.Places) - fresh.Length));
        map.Router.ForEachTreeTouching(Array.ConvertAll(positions, map.Router.Snap), fresh, Read, cancellation);

        var measured = criteria.Zip(links).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        return network with
        {
            Streets = map,
            Travel = new(network.Places, metres, seconds, TravelSource.RoadMap),
            Criteria =
            [
                .. network.Criteria.Select(criterion => measured.TryGetValue(criterion.Name, out double[]? values)
                    ? criterion with { Places = null, Links = values }
                    : criterion),
            ],
        };

        void Read(int from, int[] ends, QuickestTree tree)
        {
            List<Stretch> path = [];
            for (int end = 0; end < ends.Length; end++)
            {
                int to = ends[end];
                int cell = (from * positions.Length) + to;
                (metres[cell], seconds[cell]) = positions[from] == positions[to] ? (0, 0) : tree.Leg(end);
                if (measures.Length > 0)
                {
                    LinkMeasure.Trace(tree, end, path);
                }

                for (int criterion = 0; criterion < measures.Length; criterion++)
                {
                    links[criterion][cell] = measures[criterion].Of(from, to, path);
                }
            }

            Interlocked.Add(ref _linksDone, ends.Length);
        }
    }

    private int? EarlierPlace(int place) =>
        earlier!.PlaceOf(network.IdAt(place)) is { } known && earlier.PositionAt(known) == network.PositionAt(place) ? known : null;

    private IReadOnlyList<double>? EarlierLinks(Criterion criterion) =>
        earlier?.Criteria.FirstOrDefault(known => known.Name == criterion.Name && criterion.Points!.IsSameAs(known.Points))?.Links;

    private T[] Copied<T>(int?[] earlierPlaces, Func<int, T> earlierCell)
    {
        var cells = new T[earlierPlaces.Length * earlierPlaces.Length];
        for (int from = 0; from < earlierPlaces.Length; from++)
        {
            for (int to = 0; to < earlierPlaces.Length; to++)
            {
                if (earlierPlaces[from] is { } earlierFrom && earlierPlaces[to] is { } earlierTo)
                {
                    cells[(from * earlierPlaces.Length) + to] = earlierCell((earlierFrom * earlier!.Places) + earlierTo);
                }
            }
        }

        return cells;
    }
}
