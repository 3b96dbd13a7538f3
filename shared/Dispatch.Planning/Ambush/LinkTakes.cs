using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Routing;
using Dispatch.Routing.Timed;

namespace Dispatch.Planning.Ambush;

/// <summary>What the link robber would take on each link, summed over a pool's plans, and the prices that follow.</summary>
internal sealed class LinkTakes(PlanningDay day, LinkPrices prices)
{
    private readonly Dictionary<int, int> _rows = [];
    private readonly List<(Link Link, float Success)> _links = [];
    private float[] _takes = new float[1024];
    private float[] _weights = new float[1024];

    /// <summary>How often the robber would choose each link, by the latest prices.</summary>
    public IEnumerable<KeyValuePair<Link, double>> Attack()
    {
        double sum = _weights.Sum(weight => (double)weight);
        return _links.Select((row, at) => KeyValuePair.Create(row.Link, _weights[at] / sum)).Where(chance => chance.Value > 0);
    }

    /// <param name="sign">1 to add the route to the pool, -1 to take it out.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(TimedRoute route, int sign)
    {
        foreach (ref readonly var leg in route.Legs.AsSpan())
        {
            int row = RowOf(leg.Link);
            _takes[row] += sign * leg.Cash * _links[row].Success;
        }
    }

    public float Richest() => _takes.Most(_links.Count);

    /// <param name="metresPerTake">The sum of the prices of all targets.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reprice(Softmax softmax, float metresPerTake)
    {
        float scale = metresPerTake / Math.Max(1, softmax.Weigh(_takes, _links.Count, _weights));
        prices.Clear();
        for (int row = 0; row < _links.Count; row++)
        {
            if (_weights[row] > 0)
            {
                prices.Add(_links[row].Link, scale * _weights[row] * _links[row].Success);
            }
        }
    }

    private int RowOf(Link link)
    {
        ref int row = ref CollectionsMarshal.GetValueRefOrAddDefault(_rows, (link.From * day.Network.Places) + link.To, out bool isKnown);
        if (isKnown)
        {
            return row;
        }

        row = _links.Count;
        _links.Add((link, (float)day.Saw.Success(link)));
        if (row == _takes.Length)
        {
            Array.Resize(ref _takes, 2 * row);
            Array.Resize(ref _weights, 2 * row);
        }

        return row;
    }
}
