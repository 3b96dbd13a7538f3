using Dispatch.Api.Reports;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;

namespace Dispatch.Publishing.Reports.Robbers;

/// <summary>Makes a <see cref="RiskMap"/> that is small enough to send: a lottery drives tens of thousands of pieces.</summary>
internal static class RiskMaps
{
    private const int WatchesATime = 3;
    private const int FaintestPercent = 10;
    private const int MostOfEachKind = 1500;

    private const double LongestLineMetres = 800;
    private const double MostCashRatio = 1.4;
    private const double MetresBetweenPoints = 25;

    public static RiskMap Of(PlanningDay day, DayPlan plan, KerbSpots? kerbs, NamedStreets? streets, double[] probabilities)
    {
        var network = day.Network;
        var empty = new RiskMap(network.Rules.WatchMinutes, network.Vault.GuardedMetres, [], [], [], plan.KerbLoss, plan.StreetLoss);
        if (kerbs is null || plan.KerbLoss is not > 0)
        {
            return empty;
        }

        var times = new Interval(TimeOf(kerbs.AllWatches.First), TimeOf(kerbs.AllWatches.Last));
        var doors = Enumerable.Range(0, kerbs.Count).Select(place => new KerbTakes(
            network.IdAt(place), network.PositionAt(place).Lat, network.PositionAt(place).Lon,
            Percents(kerbs, [place], plan.KerbLoss.Value)));
        var lines = streets is null || plan.StreetLoss is not > 0 ? [] : Lines(streets, probabilities).Select(line => new StreetTakes(
            Encode(line.Points), Percents(streets.Spots, line.Spots, plan.StreetLoss.Value), streets.NameAt(line.Spots[0])));
        return empty with
        {
            Times = [.. Enumerable.Range(times.First, times.Last - times.First + 1).Select(ReadingOf)],
            Kerbs = Richest(doors, door => door.Percents.Max()),
            Streets = Richest(lines, line => line.Percents.Max()),
        };

        ClockTime ReadingOf(int time) => day.Clock.Reading(time * WatchesATime * Watches.StepSeconds);

        int[] Percents(Spots spots, List<int> merged, double loss)
        {
            int[] percents = new int[times.Last - times.First + 1];
            foreach (int spot in merged)
            {
                double percentPerCash = 100 * spots.SuccessAt(spot) / loss;
                double[] cash = spots.CashByWatch(spot, probabilities);
                for (int watch = 0; watch < cash.Length; watch++)
                {
                    int time = TimeOf(spots.AllWatches.First + watch) - times.First;
                    percents[time] = Math.Max(percents[time], (int)Math.Round(percentPerCash * cash[watch]));
                }
            }

            return percents;
        }
    }

    // A watch that began before midnight meets no van that one from midnight does not.
    private static int TimeOf(int watch) => Math.Max(0, watch) / WatchesATime;

    private static List<T> Richest<T>(IEnumerable<T> all, Func<T, int> peakOf) =>
        [.. all.Where(one => peakOf(one) >= FaintestPercent).OrderByDescending(peakOf).Take(MostOfEachKind)];

    // Pieces are numbered as a path meets them, so neighbours mostly follow each other.
    private static List<Line> Lines(NamedStreets streets, double[] probabilities)
    {
        double[] cash = streets.Spots.DailyCash(probabilities);
        List<Line> lines = [];
        foreach (int spot in Enumerable.Range(0, cash.Length).Where(spot => cash[spot] > 0 && streets.Spots.SuccessAt(spot) > 0))
        {
            var piece = streets.Spots.PieceAt(spot);
            bool isMerged = lines is [.., var last] && IsAlike(last.Spots[0], spot) && last.TryAdd(spot, piece);
            if (!isMerged)
            {
                lines.Add(new(spot, piece));
            }
        }

        return lines;

        bool IsAlike(int one, int other) => streets.NameAt(one) == streets.NameAt(other)
            && Math.Max(cash[one], cash[other]) <= MostCashRatio * Math.Min(cash[one], cash[other]);
    }

    private static string Encode(List<LinePoint> points)
    {
        List<LinePoint> kept = [points[0]];
        foreach (var point in points[1..^1])
        {
            if (point.Position.MetresTo(kept[^1].Position) >= MetresBetweenPoints)
            {
                kept.Add(point);
            }
        }

        return EncodedLine.Encode([.. kept, points[^1]]);
    }

    private sealed class Line(int firstSpot, Piece first)
    {
        public List<int> Spots { get; } = [firstSpot];

        public List<LinePoint> Points { get; } = [first.One, first.Other];

        /// <summary>False unless the piece goes on from one end of the line, and the line is still short.</summary>
        public bool TryAdd(int spot, Piece piece)
        {
            if (Points[0] == piece.One || Points[0] == piece.Other)
            {
                Points.Reverse();
            }

            bool goesOn = Points[^1] == piece.One || Points[^1] == piece.Other;
            if (!goesOn || Points[0].Position.MetresTo(Points[^1].Position) > LongestLineMetres)
            {
                return false;
            }

            Points.Add(Points[^1] == piece.One ? piece.Other : piece.One);
            Spots.Add(spot);
            return true;
        }
    }
}
