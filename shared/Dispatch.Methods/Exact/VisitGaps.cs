using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Google.OrTools.Sat;

namespace Dispatch.Methods.Exact;

/// <summary>The paper's equations 10 and 18, against each of a site's remembered visits, planned or past.</summary>
internal static class VisitGaps
{
    public static IEnumerable<Breach> Breaches(CpModel model, IReadOnlyList<DayModel> days, Network network, History history)
    {
        var (gap, memory) = (60 * network.Rules.VisitGapMinutes, network.Rules.VisitMemory);
        foreach (int place in days.SelectMany(day => day.Stops.Keys).Distinct().Where(_ => gap > 0 && memory > 0))
        {
            // The latest first.
            var visits = history.Visits.GetValueOrDefault(network.IdAt(place), []).Take(memory)
                .Select(visit => (Made: model.TrueLiteral(), Face: LinearExpr.Constant(visit.Seconds)))
                .ToList();
            foreach (var day in days.Where(day => day.Stops.ContainsKey(place)))
            {
                var (served, face) = (day.Stops[place].Served, FaceOf(model, day.Day, day.Stops[place].Start));
                var breach = Breach.UpTo(model, SecurityRule.VisitGap, gap);
                foreach (var (since, past) in visits.Index())
                {
                    var (earlier, later, forgotten) = (model.NewBoolVar(""), model.NewBoolVar(""), model.NewBoolVar(""));
                    model.Add(past.Face - face + breach.MissSeconds >= gap).OnlyEnforceIf(earlier);
                    model.Add(face - past.Face + breach.MissSeconds >= gap).OnlyEnforceIf(later);
                    model.Add(LinearExpr.Sum(visits.Take(since).Select(visit => visit.Made)) >= memory).OnlyEnforceIf(forgotten);
                    model.AddBoolOr([served.Not(), past.Made.Not(), earlier, later, forgotten]);
                }

                visits.Insert(0, (served, face));
                yield return breach;
            }
        }
    }

    // What the wall clock shows, which jumps if the clocks change while the vault is open.
    private static LinearExpr FaceOf(CpModel model, PlanningDay day, IntVar elapsed)
    {
        var (opens, closes) = day.VaultHours;
        if (Ahead(opens) == Ahead(closes))
        {
            return elapsed + Ahead(opens);
        }

        int change = Enumerable.Range(opens, closes - opens + 1).First(second => Ahead(second) != Ahead(opens));
        var after = model.NewBoolVar("");
        model.Add(elapsed >= change).OnlyEnforceIf(after);
        model.Add(elapsed < change).OnlyEnforceIf(after.Not());
        return elapsed + Ahead(opens) + ((Ahead(closes) - Ahead(opens)) * after);

        int Ahead(int second) => day.Clock.Reading(second).Seconds - second;
    }
}
