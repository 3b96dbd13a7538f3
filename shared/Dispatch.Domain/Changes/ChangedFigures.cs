using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Risk.Targets;

namespace Dispatch.Domain.Changes;

/// <summary>
/// What the robbers can expect of a day that has changed. What the lottery drew still counts at its chance in the lottery. The rest counts
/// as certain, as if a robber had heard of the change. A change draws too, so this errs on the high side.
/// </summary>
internal sealed class ChangedFigures(
    PlanningDay day, IReadOnlyList<TimedLeg> drawn, IReadOnlyList<TimedLeg> changed,
    IReadOnlyList<(double Probability, IReadOnlyList<TimedLeg> Legs)> lottery)
{
    /// <param name="drawn">The routes as they were first published.</param>
    /// <param name="lottery">The one that they were drawn from; null under another policy.</param>
    public static AmbushFigures Of(
        PlanningDay day, IReadOnlyList<Route> drawn, IReadOnlyList<TimedLeg> changed, IReadOnlyList<LotteryEntry>? lottery)
    {
        var ifKnown = AmbushFigures.Of(day, changed, null);
        if (lottery is null)
        {
            return ifKnown;
        }

        var entries = lottery.Select(entry => (entry.Probability, PlanWalk.Of(day, entry.Routes).Legs)).ToList();
        return new ChangedFigures(day, PlanWalk.Of(day, drawn).Legs, changed, entries).InPlaceOf(ifKnown);
    }

    private AmbushFigures InPlaceOf(AmbushFigures ifKnown)
    {
        List<RobberFigures> robbers = [];
        RobberTarget? guarded = null;
        double[] probabilities = [.. lottery.Select(entry => entry.Probability), 1];
        foreach (var robber in ifKnown.Robbers)
        {
            var spots = SpotsOf(robber.Robber);
            var targets = AmbushFigures.Likeliest(spots, probabilities);
            robbers.Add(robber with { Loss = targets.FirstOrDefault()?.Take ?? 0, Targets = targets });
            guarded ??= (spots as StreetSpots)?.RichestGuarded(probabilities);
        }

        return new(robbers, guarded);
    }

    // A stay or a drive that a change has shifted by less than a watch is still where only the draw could tell.
    private Spots SpotsOf(Robber robber)
    {
        int watch = Watches.Of(day.Network.Rules).Seconds;
        return robber switch
        {
            Robber.Kerb => new KerbSpots(day, Plans(leg => leg.Link.To, (leg, was) => Math.Abs(leg.Starts - was.Starts) < watch)),
            Robber.Street => new StreetSpots(
                day, Plans(leg => leg.Link, (leg, was) => leg.Path == was.Path && Math.Abs(leg.Leaves - was.Leaves) < watch)),
            _ => new LinkSpots(day, Plans(leg => leg.Link, (_, _) => true)),
        };
    }

    /// <summary>The legs of each plan of the lottery and, last, those that are certain.</summary>
    /// <param name="subjectOf">What the robber watches. Once all of it is certain, the other plans no longer count there.</param>
    private List<IReadOnlyList<TimedLeg>> Plans<T>(Func<TimedLeg, T> subjectOf, Func<TimedLeg, TimedLeg, bool> isAsDrawn)
    {
        var drawnAt = drawn.ToLookup(subjectOf);
        var byChance = changed.ToLookup(leg => drawnAt[subjectOf(leg)].Any(was => isAsDrawn(leg, was)));
        var known = byChance[false].Select(subjectOf).Except(byChance[true].Select(subjectOf)).ToHashSet();
        var visited = changed.Where(leg => !leg.IsHomeward).Select(leg => leg.Link.To).ToHashSet();
        bool StillCounts(TimedLeg leg) =>
            !known.Contains(subjectOf(leg)) && (visited.Contains(leg.Link.From) || visited.Contains(leg.Link.To));
        IReadOnlyList<TimedLeg> Chanced(IReadOnlyList<TimedLeg> legs) =>
            [.. TimedLeg.AreAlike(legs, drawn) ? byChance[true] : legs.Where(StillCounts)];

        return [.. lottery.Select(entry => Chanced(entry.Legs)), [.. byChance[false]]];
    }
}
