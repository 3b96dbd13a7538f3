namespace Dispatch.Domain;

/// <summary>The chance that a robbery on a link succeeds, by simple additive weighting of the network's criteria.</summary>
internal sealed class Saw
{
    private readonly int _places;
    private readonly Scale[] _scales;

    public Saw(Network network)
    {
        double weights = network.Criteria.Sum(criterion => criterion.Weight);
        _places = network.Places;
        _scales = weights > 0 ? [.. network.Criteria.Select(criterion => Scale.Of(criterion, criterion.Weight / weights, network))] : [];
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
        double share = scale.Largest > 0 ? value / scale.Largest : 0;
        return scale.Weight * (scale.RaisesRisk ? share : 1 - share);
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
    }
}
