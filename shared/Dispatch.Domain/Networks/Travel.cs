namespace Dispatch.Domain.Networks;

internal enum TravelSource
{
    Given,
    RoadMap,
    Osrm,
    StraightLine,
}

/// <summary>Metres and seconds between places, row by row: the vault first, then the sites in order.</summary>
internal sealed class Travel
{
    public const int NoRoad = -1;

    /// <summary>The licence asks for this wherever the roads, or shapes taken from them, are shown.</summary>
    public const string OsmCredit = "© OpenStreetMap contributors, ODbL: openstreetmap.org/copyright";

    private readonly int[] _metres;
    private readonly int[] _seconds;

    /// <summary>Takes the arrays over without a copy, because at 5,000 sites each is 100 MB.</summary>
    public Travel(int places, int[] metres, int[] seconds, TravelSource source)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(metres.Length, places * places);
        ArgumentOutOfRangeException.ThrowIfNotEqual(seconds.Length, places * places);
        Places = places;
        _metres = metres;
        _seconds = seconds;
        Source = source;
    }

    public int Places { get; }

    public TravelSource Source { get; }

    public string? Credit => Source is TravelSource.RoadMap or TravelSource.Osrm ? OsmCredit : null;

    public ReadOnlySpan<int> AllMetres => _metres;

    public ReadOnlySpan<int> AllSeconds => _seconds;

    public int Metres(int from, int to) => _metres[(from * Places) + to];

    public int Seconds(int from, int to) => _seconds[(from * Places) + to];

    public bool HasRoad(int from, int to) => Metres(from, to) != NoRoad && Seconds(from, to) != NoRoad;
}
