using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>The continuous part of the model: what each tour carries, which demand that meets, and the penalty and unfairness.</summary>
internal sealed class DeliveryModel
{
    private readonly ReliefCase _study;
    private readonly Penalties _penalties;
    private readonly Programme _programme;
    private readonly Variable[][][][] _met;
    private readonly Variable[][][] _unmet;
    private readonly Constraint?[][][] _arrivals;

    /// <param name="mayVisit">By period and area. Only those get variables, which keeps the programme of given trips small.</param>
    public DeliveryModel(ReliefCase study, Penalties penalties, Programme programme, Measures measures, Func<int, int, bool> mayVisit)
    {
        (_study, _penalties, _programme) = (study, penalties, programme);
        var (areas, items, periods) = (study.Areas.Length, study.Items.Length, study.Periods);
        _met = Table.Of(areas, items, periods, (j, i, t) =>
            Table.Of(mayVisit(t, j) ? t + 1 : 0, asked => programme.Amount(study.Areas[j].Demand[i][asked])));
        _unmet = Table.Of(areas, items, periods, (j, i, asked) => programme.Amount());
        _arrivals = Table.Of(areas, items, periods, (j, i, t) => mayVisit(t, j) ? programme.Exactly(0).Plus(_met[j][i][t], -1) : null);

        var (penalty, least, most) = (programme.AtMost(0).Minus(measures[0]), programme.Amount(1), programme.Amount(1));
        programme.AtMost(0).Plus(most).Minus(least).Minus(measures[2]);
        foreach (var (j, area) in study.Areas.Index().Where(area => area.Item.Asked > 0))
        {
            programme.AtMost(area.Asked).Plus(_unmet[j].SelectMany(ofItem => ofItem)).Plus(least, area.Asked);
            programme.AtLeast(area.Asked).Plus(_unmet[j].SelectMany(ofItem => ofItem)).Plus(most, area.Asked);
            foreach (var (i, asked) in Enumerable.Range(0, items * periods).Select(at => (at / periods, at % periods)))
            {
                var demand = programme.Exactly(area.Demand[i][asked]).Plus(_unmet[j][i][asked]);
                penalty.Plus(_unmet[j][i][asked], penalties.Never(i, asked));
                foreach (int t in Enumerable.Range(asked, periods - asked).Where(t => mayVisit(t, j)))
                {
                    demand.Plus(_met[j][i][t][asked]);
                    penalty.Plus(_met[j][i][t][asked], penalties.Late(i, asked, t));
                }
            }
        }
    }

    /// <summary>The best loads for these trips, by linear programme.</summary>
    /// <returns>Null if they cannot keep the limits, or the time ran out.</returns>
    public static Solution<Schedule>? Load(
        ReliefCase study, Penalties penalties, IReadOnlyList<Trip> trips, Subproblem subproblem, Cutoff cutoff)
    {
        using var programme = Programme.Linear(solvedAgain: false);
        var measures = new Measures(programme, 3);
        var visits = trips.SelectMany(trip => trip.Tour.Areas, (trip, area) => (trip.Period, area)).ToHashSet();
        var model = new DeliveryModel(study, penalties, programme, measures, (t, j) => visits.Contains((t, j)));
        var loads = trips.Select(trip => model.AddTour(trip.Period, trip.Tour, programme.AtMost(1), programme.AtMost(1))).ToList();
        programme.Exactly(trips.Sum(trip => trip.Tour.Minutes)).Plus(measures[1]);
        return !measures.SolveLinear(subproblem, cutoff, dual: true) ? null : model.Read(
            [.. trips.Zip(loads, (trip, load) => trip with { Loads = Array.ConvertAll(load, Terms.Clean) })
                .Where(trip => trip.Loads.Sum() > 0)]);
    }

    /// <summary>Lets a tour deliver in a period. The rows get its weight and its volume, in vehicle loads.</summary>
    /// <returns>For each stop in turn, each item.</returns>
    public Variable[] AddTour(int period, Tour tour, Constraint weight, Constraint volume) =>
        [.. tour.Areas.SelectMany(j => _study.Items.Select((item, i) =>
        {
            var load = _programme.Amount();
            _arrivals[j][i][period]!.Plus(load);
            weight.Plus(load, item.Kg / _study.Vehicles.Kg);
            volume.Plus(load, item.CubicMetres / _study.Vehicles.CubicMetres);
            return load;
        }))];

    /// <summary>
    /// Lets each demand be met in a period only as far as its area is visited, which tightens the relaxation a good deal.
    /// </summary>
    public void RequireVisits(int period, int area, Variable visits)
    {
        foreach (var (met, demand) in _met[area].Zip(_study.Areas[area].Demand).SelectMany(item => item.First[period].Zip(item.Second)))
        {
            _programme.AtMost(0).Plus(met).Minus(visits, demand);
        }
    }

    private Solution<Schedule> Read(IReadOnlyList<Trip> trips)
    {
        var met = Table.Of(_met.Length, _study.Items.Length, _study.Periods, (j, i, t) => Array.ConvertAll(_met[j][i][t], Terms.Clean));
        double penalty = Table.Of(_met.Length, _study.Items.Length, _study.Periods, (j, i, t) =>
                (_unmet[j][i][t].Clean() * _penalties.Never(i, t))
                    + met[j][i][t].Select((amount, asked) => amount * _penalties.Late(i, asked, t)).Sum())
            .Sum(inArea => inArea.Sum(ofItem => ofItem.Sum()));
        var levels = _study.Areas.Zip(met).Where(area => area.First.Asked > 0)
            .Select(area => Schedule.Delivered(area.Second) / area.First.Asked).DefaultIfEmpty().ToList();
        return new(new(trips, met), [penalty, trips.Sum(trip => trip.Tour.Minutes), Terms.Clean(levels.Max() - levels.Min())]);
    }
}
