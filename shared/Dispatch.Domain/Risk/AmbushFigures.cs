using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Domain.Risk;

/// <summary>What all the robbers can expect of a day, worked out from its legs alone.</summary>
/// <param name="Robbers">Those who are in the day's game.</param>
/// <param name="Guarded">The busiest watch inside the guarded circle; null with no map.</param>
internal sealed record AmbushFigures(IReadOnlyList<RobberFigures> Robbers, RobberTarget? Guarded)
{
    private const int NamedTargets = 5;

    // Neighbouring pieces are one place to a reader, so many are looked at and only those far apart are named.
    private const int PiecesLookedAt = 200;
    private const double MetresBetweenNamedPieces = 300;

    public double Loss => Robbers.Sum(robber => robber.Weight * robber.Loss);

    public double LossIfKnown => Robbers.Sum(robber => robber.Weight * robber.LossIfKnown);

    /// <param name="lottery">Null if the robber knows the plan.</param>
    public static AmbushFigures Of(PlanningDay day, IReadOnlyList<Route> drawn, IReadOnlyList<LotteryEntry>? lottery) => Of(
        day, PlanWalk.Of(day, drawn).Legs, lottery?.Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes).Legs)).ToList());

    /// <param name="drawn">The legs of the plan that is driven.</param>
    /// <param name="lottery">What a robber takes it to be drawn from; null if the robber knows the plan.</param>
    public static AmbushFigures Of(
        PlanningDay day, IReadOnlyList<TimedLeg> drawn, IReadOnlyList<(double Probability, IReadOnlyList<TimedLeg> Legs)>? lottery)
    {
        var weights = RobberWeights.InPlay(day.Network.Rules, day.HasStreets);
        var known = Spots.Of(day, [drawn]);
        var unknown = lottery is null ? known : Spots.Of(day, [.. lottery.Select(entry => entry.Legs)]);
        double[] probabilities = lottery is null ? [1] : [.. lottery.Select(entry => entry.Probability)];
        List<RobberFigures> robbers = [];
        foreach (var (spots, ifKnown) in unknown.Zip(known))
        {
            var targets = Likeliest(spots, probabilities);
            robbers.Add(new(spots.Robber, weights.Of(spots.Robber), targets.FirstOrDefault()?.Take ?? 0, ifKnown.Loss([1]), targets));
        }

        return new(robbers, unknown.OfType<StreetSpots>().FirstOrDefault()?.RichestGuarded(probabilities));
    }

    /// <summary>Null for a robber who is not in the game.</summary>
    public double? LossTo(Robber robber) => Robbers.FirstOrDefault(figures => figures.Robber == robber)?.Loss;

    public static List<RobberTarget> Likeliest(Spots spots, double[] probabilities)
    {
        if (spots is not StreetSpots streets)
        {
            return spots.Richest(probabilities, NamedTargets).ConvertAll(spots.Describe);
        }

        List<SpotTake> named = [];
        foreach (var take in streets.Richest(probabilities, PiecesLookedAt))
        {
            var middle = streets.PieceAt(take.Spot).Middle;
            if (named.TrueForAll(other => streets.PieceAt(other.Spot).Middle.MetresTo(middle) > MetresBetweenNamedPieces))
            {
                named.Add(take);
            }
        }

        return [.. named.Take(NamedTargets).Select(streets.Describe)];
    }
}
