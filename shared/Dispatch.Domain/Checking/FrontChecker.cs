using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk;

namespace Dispatch.Domain.Checking;

internal static class FrontChecker
{
    public static IEnumerable<PlanFault> Check(PlanningDay day, IReadOnlyList<AttackEntry> attack, IReadOnlyList<FrontPoint> front)
    {
        var chances = new Dictionary<Link, double>();
        foreach (var entry in attack)
        {
            if (day.Network.PlaceOf(entry.From) is not { } from || day.Network.PlaceOf(entry.To) is not { } to
                || !chances.TryAdd(new(from, to), entry.Probability))
            {
                yield return new(PlanFaultKind.Front, "attack", WhyFaulty.BadAttackLink(entry.From, entry.To));
            }
        }

        if (attack.Any(entry => entry.Probability < 0) || !PlanChecker.Agree(attack.Sum(entry => entry.Probability), 1))
        {
            yield return new(PlanFaultKind.Front, "attack", WhyFaulty.AttackProbabilities());
        }

        foreach (var (at, point) in front.Index())
        {
            var walk = PlanWalk.Of(day, point.Routes);
            foreach (var fault in walk.Faults)
            {
                yield return fault with { Place = $"front[{at}] {fault.Place}" };
            }

            if (point.Metres != walk.Metres || !PlanChecker.Agree(point.Risk, LinkLoss.Risk(day.Saw, chances, walk.Legs)))
            {
                yield return new(PlanFaultKind.Figures, $"front[{at}]", WhyFaulty.WrongFrontPoint());
            }

            if (front.Where((_, other) => other != at).Any(other => other.Metres <= point.Metres && other.Risk <= point.Risk))
            {
                yield return new(PlanFaultKind.Front, $"front[{at}]", WhyFaulty.Dominated());
            }
        }
    }
}
