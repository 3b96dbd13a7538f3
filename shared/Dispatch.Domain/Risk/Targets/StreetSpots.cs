using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Streets;

namespace Dispatch.Domain.Risk.Targets;

/// <summary>The street between two neighbouring nodes of the map, whichever way it is driven.</summary>
internal readonly record struct Piece(LinePoint One, LinePoint Other)
{
    public Position Middle => new((One.Position.Lat + Other.Position.Lat) / 2, (One.Position.Lon + Other.Position.Lon) / 2);

    public static Piece Between(LinePoint one, LinePoint other)
    {
        bool inOrder = (one.LatMicrodegrees, one.LonMicrodegrees).CompareTo((other.LatMicrodegrees, other.LonMicrodegrees)) < 0;
        return inOrder ? new(one, other) : new(other, one);
    }
}

/// <summary>
/// Each piece that a plan drives. It needs only the paths' lines, and no map. A van passes a piece's middle at the time that an even
/// pace along its path gives.
/// </summary>
internal sealed class StreetSpots : Spots
{
    private const int None = -1;

    private readonly Watches _watches;
    private readonly List<Piece> _pieces = [];
    private readonly List<(int Plan, int Leaves, int Seconds, double Cash)>?[] _drivesByPath;

    // Each piece's crossings form a linked list, because there are hundreds of thousands and most lists are short.
    private readonly List<int> _lastCrossing = [];
    private readonly List<(int Path, double Share, int Earlier)> _crossings = [];
    private readonly double[] _successes;

    public StreetSpots(PlanningDay day, IReadOnlyList<IReadOnlyList<TimedLeg>> plans)
        : base(day)
    {
        AllWatches = WatchesOver(day, plans);
        _watches = Watches.Of(day.Network.Rules);
        _drivesByPath = new List<(int, int, int, double)>?[day.Paths.Count];
        var spots = new Dictionary<Piece, int>();
        foreach (var (plan, legs) in plans.Index())
        {
            foreach (var leg in legs)
            {
                if (leg.Path is not { } path)
                {
                    continue;
                }

                if (_drivesByPath[path] is null)
                {
                    AddPieces(path, spots);
                }

                (_drivesByPath[path] ??= []).Add((plan, leg.Leaves, leg.Arrives - leg.Leaves, (double)leg.Cash));
            }
        }

        _successes = new double[_pieces.Count];
        Array.Fill(_successes, double.NaN);
    }

    public override Robber Robber => Robber.Street;

    public override int Count => _pieces.Count;

    public Piece PieceAt(int spot) => _pieces[spot];

    public override double SuccessAt(int spot)
    {
        if (double.IsNaN(_successes[spot]))
        {
            _successes[spot] = Day.Network.Vault.Guards(_pieces[spot].Middle) ? 0 : Day.Saw.StreetSuccess(_pieces[spot].Middle);
        }

        return _successes[spot];
    }

    /// <summary>The busiest watch inside the guarded circle, as if it were not guarded; null if no van passes there.</summary>
    public RobberTarget? RichestGuarded(double[] probabilities)
    {
        double Unguarded(int spot) => Day.Network.Vault.Guards(_pieces[spot].Middle) ? Day.Saw.StreetSuccess(_pieces[spot].Middle) : 0;
        return Richest(probabilities, 1, Unguarded) is [var best] ? Describe(best) : null;
    }

    public override double[] DailyCash(IReadOnlyList<double> probabilities)
    {
        double[] byPath = Array.ConvertAll(_drivesByPath, drives => drives?.Sum(drive => probabilities[drive.Plan] * drive.Cash) ?? 0);
        double[] cash = new double[Count];
        for (int spot = 0; spot < cash.Length; spot++)
        {
            for (int crossing = _lastCrossing[spot]; crossing != None; crossing = _crossings[crossing].Earlier)
            {
                cash[spot] += byPath[_crossings[crossing].Path];
            }
        }

        return cash;
    }

    public override RobberTarget Describe(SpotTake take)
    {
        var middle = _pieces[take.Spot].Middle;
        return new(take.Take) { Lat = Math.Round(middle.Lat, 6), Lon = Math.Round(middle.Lon, 6), Watch = StartOf(take.Watch) };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void AddMeetings(int spot, List<Meeting> meetings)
    {
        for (int crossing = _lastCrossing[spot]; crossing != None; crossing = _crossings[crossing].Earlier)
        {
            var (path, share, _) = _crossings[crossing];
            foreach (var drive in CollectionsMarshal.AsSpan(_drivesByPath[path]))
            {
                double passes = drive.Leaves + (share * drive.Seconds);
                meetings.Add(new(drive.Plan, _watches.Meeting(passes, passes), drive.Cash));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPieces(int path, Dictionary<Piece, int> spots)
    {
        var line = EncodedLine.Decode(Day.Paths[path].Line) ?? [];
        double[] metres = EncodedLine.MetresAlong(line);

        // The first and last parts of a line run between a kerb and a node, so they are not whole pieces.
        for (int start = 1; start < line.Length - 2; start++)
        {
            if (line[start] == line[start + 1])
            {
                continue;
            }

            var piece = Piece.Between(line[start], line[start + 1]);
            ref int spot = ref CollectionsMarshal.GetValueRefOrAddDefault(spots, piece, out bool isKnown);
            if (!isKnown)
            {
                spot = _pieces.Count;
                _pieces.Add(piece);
                _lastCrossing.Add(None);
            }

            _crossings.Add((path, (metres[start] + metres[start + 1]) / 2 / metres[^1], _lastCrossing[spot]));
            _lastCrossing[spot] = _crossings.Count - 1;
        }
    }
}
