using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>The rules that hold within one day: the first legs (the paper's equation 9), and waiting at the kerb.</summary>
internal static class LegRules
{
    public static IEnumerable<Breach> FirstLegs(CpModel model, DayModel day)
    {
        var network = day.Day.Network;
        var nextLegCounts = new Dictionary<int, BoolVar>();
        foreach (var (link, driven) in day.Links)
        {
            if (network.Rules.FirstLegMissSeconds(0, network.Travel.Seconds(link.From, link.To)) is > 0 and var seconds)
            {
                var breach = Breach.Fixed(model, SecurityRule.FirstLegs, seconds);
                var late = link.From == Network.VaultPlace ? model.FalseLiteral() : Counts(link.From).Not();
                model.AddBoolOr([driven.Not(), late, breach.Waived]);
                yield return breach;
            }
        }

        BoolVar Counts(int place)
        {
            if (!nextLegCounts.TryGetValue(place, out var counts))
            {
                counts = nextLegCounts[place] = model.NewBoolVar("");
                model.Add(day.Stops[place].Leg + 1 >= network.Rules.FirstLegs).OnlyEnforceIf(counts.Not());
            }

            return counts;
        }
    }

    public static IEnumerable<Breach> KerbWaits(CpModel model, DayModel day)
    {
        var (hours, minutes) = (day.Day.VaultHours, day.Day.Network.Rules.MaxWaitMinutes);
        foreach (var stop in day.Stops.Values.Where(_ => minutes > 0))
        {
            var breach = Breach.UpTo(model, SecurityRule.KerbWait, hours.Last - hours.First);
            model.Add(breach.MissSeconds >= stop.Wait - (60 * minutes));
            yield return breach;
        }
    }
}
