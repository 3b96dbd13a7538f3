using System.Runtime.CompilerServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Methods.Days;

namespace Dispatch.Methods.Tours;

/// <summary>What links and tours cost on one day: metres, closed links, and risk against a fixed attack.</summary>
internal sealed class Costs
{
    // Stands for the paper's infinity, so that a site which only a closed link reaches is still served, with a waiver.
    private const long ClosedLinkCost = 1L << 42;

    private readonly Travel _travel;

    // By link; empty where there is none, because at 5,000 sites each is 25 MB.
    private readonly bool[] _closed;
    private readonly bool[] _attacked;

    private readonly Dictionary<int, double> _riskPerUnit = [];

    /// <param name="limits">The day.</param>
    /// <param name="closed">The links that history closes.</param>
    /// <param name="riskPerUnit">By link: the chance of attack times that of success, for each unit of load.</param>
    public Costs(HardLimits limits, IEnumerable<Link> closed, IEnumerable<(Link Link, double Risk)> riskPerUnit)
    {
        (Limits, _travel) = (limits, limits.Travel);
        _closed = new bool[closed.Any() ? _travel.AllMetres.Length : 0];
        _attacked = new bool[riskPerUnit.Any() ? _travel.AllMetres.Length : 0];
        foreach (var link in closed)
        {
            _closed[Cell(link.From, link.To)] = true;
        }

        foreach (var (link, risk) in riskPerUnit)
        {
            (_attacked[Cell(link.From, link.To)], _riskPerUnit[Cell(link.From, link.To)]) = (true, risk);
        }
    }

    public HardLimits Limits { get; }

    /// <summary>Only for ranking moves: whether there is a road at all is for <see cref="HardLimits"/> to say.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Of(int from, int to) => from == to ? 0 : _travel.Metres(from, to) + (IsClosed(from, to) ? ClosedLinkCost : 0);

    public double Risk(ReadOnlySpan<int> stops)
    {
        double risk = 0;
        long load = _riskPerUnit.Count > 0 ? Deliveries(stops) : 0;
        for (int leg = 0; leg <= stops.Length && _riskPerUnit.Count > 0; leg++)
        {
            int there = Splice.PlaceAt(stops, leg), cell = Cell(Splice.PlaceAt(stops, leg - 1), there);
            risk += _attacked[cell] ? _riskPerUnit[cell] * load : 0;
            load += leg < stops.Length ? Limits[there].Collect - Limits[there].Deliver : 0;
        }

        return risk;
    }

    public Tour TourOf(ReadOnlySpan<int> stops)
    {
        var (metres, repeats) = (0L, 0);
        for (int leg = 0; leg <= stops.Length && !stops.IsEmpty; leg++)
        {
            var (here, there) = (Splice.PlaceAt(stops, leg - 1), Splice.PlaceAt(stops, leg));
            (metres, repeats) = (metres + _travel.Metres(here, there), repeats + (IsClosed(here, there) ? 1 : 0));
        }

        return stops.IsEmpty ? Tour.AtHome : new(stops.ToArray(), metres, repeats, Risk(stops), Deliveries(stops));
    }

    public long Deliveries(ReadOnlySpan<int> stops)
    {
        long load = 0;
        foreach (int place in stops)
        {
            load += Limits[place].Deliver;
        }

        return load;
    }

    private bool IsClosed(int from, int to) => _closed.Length > 0 && _closed[Cell(from, to)];

    private int Cell(int from, int to) => (from * _travel.Places) + to;
}
