namespace Dispatch.Roads.Graph;

/// <summary>The kerbs that a search must reach, looked up by arc. One serves every search of a matrix.</summary>
internal sealed class Destinations
{
    private readonly Dictionary<int, (int Place, double Metres)[]> _onArc;
    private readonly System.Collections.BitArray _hasAny;

    public Destinations(int arcs, IReadOnlyList<Kerb> kerbs)
    {
        _onArc = kerbs.SelectMany((kerb, place) => kerb.Anchors.Select(anchor => (anchor.Arc, Stop: (place, anchor.Metres))))
            .GroupBy(entry => entry.Arc, entry => entry.Stop)
            .ToDictionary(stops => stops.Key, stops => stops.ToArray());
        _hasAny = new(arcs);
        foreach (int arc in _onArc.Keys)
        {
            _hasAny[arc] = true;
        }

        (Count, OnRoads) = (kerbs.Count, kerbs.Count(kerb => kerb.Anchors.Length > 0));
    }

    public int Count { get; }

    public int OnRoads { get; }

    public ReadOnlySpan<(int Place, double Metres)> On(int arc) => _hasAny[arc] ? _onArc[arc] : default;
}
