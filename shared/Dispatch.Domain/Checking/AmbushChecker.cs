using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;

namespace Dispatch.Domain.Checking;

/// <summary>Holds a plan's paths to the map, and its losses to the three robbers.</summary>
internal static class AmbushChecker
{
    /// <summary>With a map, each leg must name a path, and each path must be a legal drive of its stated length, in no less time.</summary>
    public static IEnumerable<PlanFault> CheckPaths(PlanningDay day, IEnumerable<TimedLeg> legs)
    {
        if (day.Network.Streets is not { } streets)
        {
            yield break;
        }

        var finder = streets.FinderFor(day.Network);
        foreach (var leg in legs.DistinctBy(leg => (leg.Link, leg.Path)).Where(leg => leg.Leg.HasRoad))
        {
            if (leg.Path is not { } number)
            {
                string from = day.Network.IdAt(leg.Link.From);
                yield return new(PlanFaultKind.NoRoad, leg.Vehicle, WhyFaulty.NoPath(from, day.Network.IdAt(leg.Link.To)));
            }
            else if (finder.Lay(day.Paths[number]) is not { Path: var measured })
            {
                yield return new(PlanFaultKind.NoRoad, $"paths[{number}]", WhyFaulty.PathNotOnMap());
            }
            else if (Math.Abs(measured.Metres - leg.Metres) > 1 || day.Paths[number].Seconds < measured.Seconds - 1)
            {
                yield return new(PlanFaultKind.Figures, $"paths[{number}]", WhyFaulty.PathMismeasured(measured.Metres, measured.Seconds));
            }
        }
    }

    /// <summary>A plan may leave these figures out, as one made by hand does.</summary>
    public static IEnumerable<PlanFault> CheckLosses(
        PlanningDay day, DayPlan plan, PlanWalk drawn, IReadOnlyList<(double Probability, PlanWalk Walk)> lottery)
    {
        if (plan is { AmbushLoss: null, AmbushLossIfKnown: null, KerbLoss: null, StreetLoss: null })
        {
            yield break;
        }

        var entries = lottery.Select(entry => (entry.Probability, entry.Walk.Legs)).ToList();
        var figures = AmbushFigures.Of(day, drawn.Legs, entries.Count > 0 ? entries : null);
        if (plan.AmbushLossIfKnown is { } ifKnown && !PlanChecker.Agree(ifKnown, figures.LossIfKnown))
        {
            yield return new(PlanFaultKind.Figures, "ambushLossIfKnown", WhyFaulty.WrongLoss());
        }

        // The other losses are a lottery's, and the API gives a plan without its lottery unless it is asked.
        if (lottery.Count == 0 && plan.WorstCaseLoss is not null)
        {
            yield break;
        }

        (string Name, double? Reported, double? Recomputed)[] losses =
        [
            ("ambushLoss", plan.AmbushLoss, figures.Loss),
            ("kerbLoss", plan.KerbLoss, figures.LossTo(Robber.Kerb)),
            ("streetLoss", plan.StreetLoss, figures.LossTo(Robber.Street)),
        ];
        foreach (var loss in losses)
        {
            if (loss.Reported is { } reported && !PlanChecker.Agree(reported, loss.Recomputed ?? 0))
            {
                yield return new(PlanFaultKind.Figures, loss.Name, WhyFaulty.WrongWorstCase());
            }
        }

        foreach (var robber in plan.Robbers ?? [])
        {
            if (robber.Floor is { } floor && figures.LossTo(robber.Robber) is { } loss && floor > loss && !PlanChecker.Agree(floor, loss))
            {
                yield return new(PlanFaultKind.Figures, $"{DomainJson.NameOf(robber.Robber)} floor", WhyFaulty.FloorTooHigh());
            }
        }
    }
}
