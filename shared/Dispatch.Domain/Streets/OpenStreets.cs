using Dispatch.Domain.Changes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Scheduling;
using Dispatch.Domain.Time;

namespace Dispatch.Domain.Streets;

/// <summary>
/// Paths for a change to a published day, on the streets that are open now. The day's network stays as it was stored, so that what has
/// been driven keeps its length. With no map it changes nothing. One thread uses it at a time.
/// </summary>
internal sealed class OpenStreets
{
    private const int DetoursTried = 4;

    // A path is good if it is at most this much longer, and slower, than the quickest.
    private const double MostStretch = 1.25;

    private readonly IStreets? _map;
    private readonly bool _hasClosures;
    private readonly int _knownPaths;
    private readonly PathList _paths;
    private readonly Timetabler _timetabler;
    private readonly Dictionary<Link, LaidPath?> _quickest = [];
    private readonly Dictionary<int, bool> _isOpen = [];

    public OpenStreets(PlanningDay day, IReadOnlyList<Position> closed)
    {
        _map = day.Network.Streets?.Without(closed);
        _hasClosures = _map is not null && closed.Count > 0;
        _knownPaths = day.Paths.Count;
        _paths = new(day.Paths);
        Day = day.With(_paths.Paths);
        _timetabler = new(Day);
    }

    /// <summary>Its paths grow as new ones are found.</summary>
    public PlanningDay Day { get; }

    private IPathFinder Finder => field ??= _map!.FinderFor(Day.Network);

    /// <summary>Whether a leg ahead drives a closed street. A van with no stop left and no open way home finds its own.</summary>
    public bool Blocks(Trip trip) => _hasClosures
        && LegsAhead(trip).Any(leg => leg.Path is { } path && !IsOpen(path) && (trip.HasStopsAhead() || Quickest(leg.Link) is not null));

    /// <summary>Whether closures leave no way to the site, or none back.</summary>
    public bool CutsOff(string site) => _hasClosures && Day.Network.PlaceOf(site) is { } place
        && (Quickest(new(Network.VaultPlace, place)) is null || Quickest(new(place, Network.VaultPlace)) is null);

    /// <inheritdoc cref="Timetabler.Reschedule"/>
    public Trip? Reschedule(Trip trip, Situation situation, ILookup<string, ClockTime> visits, bool mayDelayNext = false)
    {
        // The network's own travel is the quickest path's, so a path is looked for only where a closure can make a difference.
        var timed = _timetabler.Reschedule(trip, situation, visits, mayDelayNext);
        if (timed is null || !_hasClosures)
        {
            return timed;
        }

        return WithPaths(trip) is { } laid ? _timetabler.Reschedule(laid, situation, visits, mayDelayNext) : null;
    }

    /// <summary>With the quickest open path on each leg ahead that has none; null if there is no way. It is not timed.</summary>
    public Trip? WithPaths(Trip trip)
    {
        foreach (var leg in LegsAhead(trip).Where(leg => leg.Path is not { } path || !IsOpen(path)))
        {
            var way = Quickest(leg.Link) ?? (trip.HasStopsAhead() ? null : Day.Network.Streets!.FinderFor(Day.Network).Quickest(leg.Link));
            if (way is not null)
            {
                trip = trip.WithPath(leg.Index, _paths.NumberOf(way.Path));
            }
            else if (trip.HasStopsAhead())
            {
                return null;
            }
        }

        return trip;
    }

    /// <summary>The legs that are still to be driven; none with no map.</summary>
    public IEnumerable<TimedLeg> LegsAhead(Trip trip) =>
        _map is null || trip.Stops.Count == 0 ? [] : PlanWalk.LegsOf(Day, trip).Skip(trip.FixedLegs);

    /// <summary>The quickest open path, and good ones that avoid parts of it which are chosen by chance.</summary>
    public List<int> GoodPaths(Link link, SecretDraws draws)
    {
        if (Quickest(link) is not { } quickest)
        {
            return [];
        }

        List<StreetPath> good = [quickest.Path];
        float[]?[] prices = new float[Finder.Checkpoints][];
        var last = quickest;
        for (int attempt = 0; attempt < DetoursTried && last is { Checkpoints.Length: > 0 }; attempt++)
        {
            ChargeForPartOf(last, prices, draws);
            last = Finder.Cheapest(link, new(prices, Cash: 1, LeavesSecond: 0));
            if (last?.Path is { } path && IsGood(path, quickest.Path))
            {
                good.Add(path);
            }
        }

        return [.. good.Distinct().Select(_paths.NumberOf)];
    }

    /// <summary>The trips, and the new paths that they name, numbered on from the day's own. Other new paths are dropped.</summary>
    public (Trip[] Trips, IReadOnlyList<StreetPath> Added) Keep(IEnumerable<Trip> trips)
    {
        var added = new PathList();
        int? Renumbered(int? path) => path >= _knownPaths ? _knownPaths + added.NumberOf(_paths.Paths[path.Value]) : path;

        Trip[] kept =
        [
            .. trips.Select(trip => trip with
            {
                Stops = [.. trip.Stops.Select(stop => stop with { Path = Renumbered(stop.Path) })],
                ReturnPath = Renumbered(trip.ReturnPath),
            }),
        ];
        return (kept, added.Paths);
    }

    private static bool IsGood(StreetPath path, StreetPath quickest) =>
        path.Metres <= MostStretch * quickest.Metres && path.Seconds <= MostStretch * quickest.Seconds;

    // To avoid all of the part is worth the whole stretch that a good path may have.
    private static void ChargeForPartOf(LaidPath laid, float[]?[] prices, SecretDraws draws)
    {
        int count = laid.Checkpoints.Length;
        int length = draws.Between((count + 2) / 3, count);
        int first = draws.Between(0, count - length);
        float metres = (float)((MostStretch - 1) * laid.Path.Metres / length);
        foreach (int checkpoint in laid.Checkpoints.AsSpan(first, length))
        {
            prices[checkpoint] = [metres + (prices[checkpoint]?[0] ?? 0)];
        }
    }

    private LaidPath? Quickest(Link link)
    {
        if (!_quickest.TryGetValue(link, out var laid))
        {
            laid = Finder.Quickest(link);
            _quickest[link] = laid;
        }

        return laid;
    }

    private bool IsOpen(int path)
    {
        if (!_isOpen.TryGetValue(path, out bool isOpen))
        {
            isOpen = !_hasClosures || Finder.Lay(_paths.Paths[path]) is not null;
            _isOpen[path] = isOpen;
        }

        return isOpen;
    }
}
