using Dispatch.Studies.Running;

namespace Dispatch.Studies.Relief;

/// <summary>Recomputes a written plan from the case alone, period by period. It shares no code with the solvers.</summary>
internal static class ReliefChecker
{
    public static Verdict Check(ReliefCase study, ReliefPlan plan)
    {
        var verdict = new Verdict();
        var places = study.Areas.Index().ToDictionary(area => area.Item.Id, area => area.Index + 1);
        var items = study.Items.ToDictionary(item => item.Id);
        var tours = plan.Tours.Where(tour => IsSound(study, tour, places, items, verdict)).ToList();
        double MinutesOf(PlannedTour tour) =>
            tour.Areas.Select(id => places[id]).Prepend(0)
                .Zip(tour.Areas.Select(id => places[id]).Append(0), (a, b) => study.Minutes[a][b]).Sum();

        foreach (var tour in tours)
        {
            verdict.Require(
                !Verdict.Differ(tour.Minutes, MinutesOf(tour)), $"{Name(tour)} takes {MinutesOf(tour)} minutes, not {tour.Minutes}");
            verdict.RequireAtMost(tour.Deliveries.Sum(d => d.Amount * items[d.Item].Kg), study.Vehicles.Kg, $"the weight on {Name(tour)}");
            verdict.RequireAtMost(
                tour.Deliveries.Sum(d => d.Amount * items[d.Item].CubicMetres), study.Vehicles.CubicMetres, $"the volume on {Name(tour)}");
        }

        foreach (var shift in tours.GroupBy(tour => $"vehicle {tour.Vehicle} in period {tour.Period}"))
        {
            verdict.RequireAtMost(shift.Sum(MinutesOf), study.Vehicles.MinutesPerPeriod, $"the minutes of {shift.Key}");
        }

        var levels = study.Areas.Where(area => area.Asked > 0).ToDictionary(
            area => area.Id,
            area => tours.SelectMany(tour => tour.Deliveries).Where(d => d.Area == area.Id).Sum(d => d.Amount) / area.Asked);
        verdict.Require(
            levels.All(level => !Verdict.Differ(level.Value, plan.ServiceLevels.GetValueOrDefault(level.Key, double.NaN))),
            "its service levels are not those of its deliveries");
        verdict.Objectives =
            [Penalty(study, tours, verdict), tours.Sum(MinutesOf),
                levels.Values.DefaultIfEmpty().Max() - levels.Values.DefaultIfEmpty().Min()];
        return verdict;
    }

    private static bool IsSound(
        ReliefCase study, PlannedTour tour, Dictionary<string, int> places, Dictionary<string, Item> items, Verdict verdict) =>
        verdict.Require(
            tour.Period >= 1 && tour.Period <= study.Periods && tour.Vehicle >= 1 && tour.Vehicle <= study.Vehicles.Count
                && tour.Areas.All(places.ContainsKey),
            $"{Name(tour)} has an unknown period, vehicle or area")
        && verdict.Require(
            tour.Deliveries.All(d => tour.Areas.Contains(d.Area) && items.ContainsKey(d.Item) && d.Amount >= 0),
            $"{Name(tour)} delivers off its way, or an unknown item, or less than nothing")
        && verdict.Require(tour.Deliveries.All(d => d.ForPeriod >= 1 && d.ForPeriod <= tour.Period), $"{Name(tour)} delivers early");

    private static double Penalty(ReliefCase study, List<PlannedTour> tours, Verdict verdict)
    {
        var arrivals = tours.SelectMany(tour => tour.Deliveries, (tour, d) => (tour.Period, Delivery: d))
            .ToLookup(arrival => (arrival.Delivery.Area, arrival.Delivery.Item, arrival.Delivery.ForPeriod));
        double penalty = 0;
        foreach (var area in study.Areas)
        {
            foreach (var (item, demand) in study.Items.Zip(area.Demand))
            {
                for (int asked = 1; asked <= study.Periods; asked++)
                {
                    var met = arrivals[(area.Id, item.Id, asked)];
                    double Owed(int after) =>
                        Math.Max(0, demand[asked - 1] - met.Where(a => a.Period <= after).Sum(a => a.Delivery.Amount));
                    verdict.RequireAtMost(met.Sum(a => a.Delivery.Amount), demand[asked - 1], $"{item.Id} to {area.Id} for period {asked}");
                    for (int late = 0, end = asked + item.GracePeriods; end <= study.Periods; late++, end++)
                    {
                        penalty += Owed(end) * item.LatePenalties[Math.Min(late, item.LatePenalties.Length - 1)];
                    }

                    penalty += Owed(study.Periods) * item.UnmetPenalty;
                }
            }
        }

        return penalty;
    }

    private static string Name(PlannedTour tour) => $"a tour of vehicle {tour.Vehicle} in period {tour.Period}";
}
