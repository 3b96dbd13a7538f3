using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;

namespace Dispatch.Domain.Risk;

/// <summary>The chance that a robbery succeeds on a link, at a kerb or in a street, by simple additive weighting of criteria.</summary>
internal sealed class Saw
{
    private readonly int _places;
    private readonly Scale[] _scales;
    private readonly Network _network;

    public Saw(Network network)
    {
        double weights = network.Criteria.Sum(criterion => criterion.Weight);
        _network = network;
        _places = network.Places;
        _scales = weights > 0 ? [.. network.Criteria.Select(criterion => Scale.Of(criterion, criterion.Weight / weights, network))] : [];
    }

    // By criterion, and then by place.
    private double[][] KerbContributions => field ??= Array.ConvertAll(_scales, WeighKerbs);

    private double[] KerbSuccesses => field ??= [.. Enumerable.Range(0, _places).Select(SumAtKerb)];

    // By criterion; null for one that has no points.
    private PointScale?[] PointScales => field ??= [.. _network.Criteria.Select(criterion => PointScale.Of(criterion.Points, Positions))];

    private Position[] Positions => field ??= [.. Enumerable.Range(0, _places).Select(_network.PositionAt)];

    public double KerbSuccess(int place) => KerbSuccesses[place];

    /// <summary>A criterion of points is measured at the piece of street. Any other adds what it does at the nearest place.</summary>
    public double StreetSuccess(Position middle)
    {
        if (_scales.Length == 0)
        {
            return 1;
        }

        int nearest = NearestPlace(middle);
        double success = 0;
        for (int criterion = 0; criterion < _scales.Length; criterion++)
        {
            success += PointScales[criterion] is { } points
                ? _scales[criterion].Weigh(points.ShareAt(middle))
                : KerbContributions[criterion][nearest];
        }

        return success;
    }

    public double Success(Link link)
    {
        double success = _scales.Length == 0 ? 1 : 0;
        for (int criterion = 0; criterion < _scales.Length; criterion++)
        {
            success += Contribution(criterion, link);
        }

        return success;
    }

    /// <summary>What one criterion, by its place in the network's list, adds to the link's chance.</summary>
    public double Contribution(int criterion, Link link)
    {
        var scale = _scales[criterion];
        double value = scale.Links?[(link.From * _places) + link.To] ?? (scale.Places[link.From] + scale.Places[link.To]) / 2;
        return scale.Weigh(scale.Largest > 0 ? value / scale.Largest : 0);
    }

    private double SumAtKerb(int place) => _scales.Length == 0 ? 1 : KerbContributions.Sum(contributions => contributions[place]);

    private double[] WeighKerbs(Scale scale)
    {
        double[] values = scale.Links is { } links ? MeansInto(links) : scale.Places;
        double largest = values.Max();
        return Array.ConvertAll(values, value => scale.Weigh(largest > 0 ? value / largest : 0));
    }

    private double[] MeansInto(IReadOnlyList<double> links)
    {
        double[] means = new double[_places];
        for (int from = 0; from < _places; from++)
        {
            for (int to = 0; to < _places; to++)
            {
                means[to] += from == to ? 0 : links[(from * _places) + to] / (_places - 1);
            }
        }

        return means;
    }

    private int NearestPlace(Position position)
    {
        var places = Positions;
        double squeeze = Math.Cos(double.DegreesToRadians(position.Lat));
        int nearest = 0;
        double least = double.MaxValue;
        for (int place = 0; place < places.Length; place++)
        {
            double north = places[place].Lat - position.Lat;
            double east = squeeze * (places[place].Lon - position.Lon);
            double squaredDegrees = (north * north) + (east * east);
            if (squaredDegrees < least)
            {
                least = squaredDegrees;
                nearest = place;
            }
        }

        return nearest;
    }

    private sealed record Scale(double Weight, bool RaisesRisk, double[] Places, IReadOnlyList<double>? Links, double Largest)
    {
        public static Scale Of(Criterion criterion, double weight, Network network)
        {
            if (criterion.Links is { } links)
            {
                double largest = links.Where((_, at) => at % (network.Places + 1) != 0).DefaultIfEmpty().Max();
                return new(weight, criterion.RaisesRisk, [], links, largest);
            }

            var given = criterion.Places ?? new Dictionary<string, double>();
            double riskiest = criterion.RaisesRisk ? given.Values.DefaultIfEmpty().Max() : given.Values.DefaultIfEmpty().Min();
            double[] places =
                [.. Enumerable.Range(0, network.Places).Select(place => given.GetValueOrDefault(network.IdAt(place), riskiest))];
            return new(weight, criterion.RaisesRisk, places, null, places.OrderDescending().Take(2).Sum() / 2);
        }

        public double Weigh(double share) => Weight * (RaisesRisk ? share : 1 - share);
    }

    /// <param name="Largest">The largest value at any place.</param>
    private sealed record PointScale(PointSet Points, PointMeasure Measure, double Largest)
    {
        public static PointScale? Of(CriterionPoints? given, Position[] places)
        {
            if (given is null)
            {
                return null;
            }

            var points = new PointSet(given.Positions, given.RadiusMetres);
            return new(points, given.Measure, places.Max(place => points.ValueAt(place, given.Measure)));
        }

        // A street may outdo every place, but a chance stays within 0 and 1.
        public double ShareAt(Position street) => Points.ValueAt(street, Measure) is > 0 and var value ? Math.Min(1, value / Largest) : 0;
    }
}
