using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;
using Dispatch.Roads.Graph;

namespace Dispatch.Roads.Paths;

/// <inheritdoc/>
internal sealed class StreetPathFinder(Router router, Network places) : IPathFinder
{
    private readonly RoadNetwork _network = router.Network;
    private readonly DriveLines _lines = new(router.Network, router.Graph);
    private readonly Kerb[] _kerbs = [.. Enumerable.Range(0, places.Places).Select(place => router.Snap(places.PositionAt(place)))];

    // Most sites come first on some route, and one search from the vault finds the way to them all.
    private Drive?[] FromVault => field ??= router.Drives(_kerbs[Network.VaultPlace], _kerbs);

    private Checkpoints Watched => field ??= new(_network, _kerbs, places.Vault);

    private PricedPathSearch Search => field ??= new(_network, router.Graph, Watched);

    public int Checkpoints => Watched.Count;

    public Position PositionOf(int checkpoint) => Watched.PositionOf(checkpoint);

    public LaidPath? Quickest(Link link) => Laid(
        link, link.From == Network.VaultPlace ? FromVault[link.To] : router.Drives(_kerbs[link.From], [_kerbs[link.To]])[0]);

    public LaidPath? Cheapest(Link link, PassingPrices prices) => Laid(link, Search.Find(_kerbs[link.From], _kerbs[link.To], prices));

    public LaidPath? Lay(StreetPath path) => LinkOf(path) is { } link ? Laid(link, DriveOf(link, path), path.Line) : null;

    public IReadOnlyList<string> StreetsOf(StreetPath path)
    {
        var drive = LinkOf(path) is { } link ? DriveOf(link, path) : null;
        List<string> names = [];
        foreach (int state in drive?.States ?? [])
        {
            if (_network.Names[RoadNetwork.RoadOf(router.Graph.ArcOfState[state])] is { } name && name != names.LastOrDefault())
            {
                names.Add(name);
            }
        }

        return names;
    }

    private Link? LinkOf(StreetPath path) =>
        places.PlaceOf(path.From) is { } from && places.PlaceOf(path.To) is { } to ? new(from, to) : null;

    private Drive? DriveOf(Link link, StreetPath path) =>
        EncodedLine.Decode(path.Line) is { } line ? _lines.DriveOf(line, _kerbs[link.From], _kerbs[link.To]) : null;

    private LaidPath? Laid(Link link, Drive? drive, string? line = null)
    {
        if (drive is null)
        {
            return null;
        }

        var (centimetres, milliseconds) = Measure(drive);

        // The quickest path avoids U-turns and local roads, so one that takes them may be quicker still. It gains no time by that.
        int seconds = Math.Max(LegUnits.Seconds(milliseconds), places.Travel.Seconds(link.From, link.To));
        line ??= EncodedLine.Encode(_lines.LineOf(drive));
        var path = new StreetPath(places.IdAt(link.From), places.IdAt(link.To), LegUnits.Metres(centimetres), seconds, line);
        return WithCheckpoints(path, drive, Math.Max(1, centimetres) / 100.0);
    }

    private (int Centimetres, int Milliseconds) Measure(Drive drive)
    {
        int firstArc = router.Graph.ArcOfState[drive.States[0]];
        int lastArc = router.Graph.ArcOfState[drive.States[^1]];
        int centimetres = LegUnits.Centimetres(drive.ToMetres) - LegUnits.Centimetres(drive.FromMetres);
        int milliseconds = _network.Milliseconds(lastArc, drive.ToMetres) - _network.Milliseconds(firstArc, drive.FromMetres);
        for (int index = 1; index < drive.States.Count; index++)
        {
            var turn = router.Graph.TurnBetween(drive.States[index - 1], drive.States[index]);
            centimetres += turn.Centimetres;
            milliseconds += turn.Milliseconds;
        }

        return (centimetres, milliseconds);
    }

    private LaidPath WithCheckpoints(StreetPath path, Drive drive, double metres)
    {
        List<int> checkpoints = [];
        List<float> shares = [];
        double tailMetres = -drive.FromMetres;
        for (int index = 0; index < drive.States.Count; index++)
        {
            int arc = router.Graph.ArcOfState[drive.States[index]];
            int road = RoadNetwork.RoadOf(arc);
            var run = _lines.RunOf(drive, index);
            for (int checkpoint = Watched.FirstOf(road); checkpoint < Watched.FirstOf(road + 1); checkpoint++)
            {
                int point = Watched.StartPointOf(checkpoint);
                if (run.HoldsPieceAt(point))
                {
                    double middleMetres = (_network.MetresAt(point) + _network.MetresAt(point + 1)) / 2;
                    double alongMetres = RoadNetwork.IsForward(arc) ? middleMetres : _network.Metres(arc) - middleMetres;
                    checkpoints.Add(checkpoint);
                    shares.Add((float)Math.Clamp((tailMetres + alongMetres) / metres, 0, 1));
                }
            }

            tailMetres += _network.Metres(arc);
        }

        return new(path, [.. checkpoints], [.. shares]);
    }
}
