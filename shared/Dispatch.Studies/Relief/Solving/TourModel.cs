using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;
using Google.OrTools.LinearSolver;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>The exact model: how often each vehicle drives each tour in each period. Equal tours of a period share one load.</summary>
internal sealed class TourModel(ReliefCase study, Tour[] tours) : IScalarSolver<Schedule>
{
    private readonly Penalties _penalties = new(study);

    public Answer<Schedule> Solve(Subproblem subproblem, Solution<Schedule>? start, double floor, Cutoff cutoff)
    {
        using var programme = Programme.Integer(Programme.ManySmallSolves);
        var measures = new Measures(programme, 3);
        var deliveries = new DeliveryModel(study, _penalties, programme, measures, (_, _) => true);
        var minutes = programme.AtMost(0).Minus(measures[1]);
        var driven = Table.Of(study.Periods, t => AddPeriod(t, programme, deliveries, minutes));
        var choices = driven.SelectMany((inPeriod, t) => inPeriod.SelectMany((ofVehicle, v) =>
            ofVehicle.Select((times, k) => (Times: times, Trip: new Trip(t, v, tours[k], []))))).ToList();
        if (start is not null)
        {
            static (int, int, int) Key(Trip trip) => (trip.Period, trip.Vehicle, trip.Tour.Areas.Sum(area => 1 << area));
            var known = start.Plan.Trips.ToLookup(Key);
            programme.Hint(choices.ConvertAll(choice => (choice.Times, (double)known[Key(choice.Trip)].Count())));
        }

        if (!measures.SolveInteger(subproblem, cutoff))
        {
            return new(null, measures.Bound);
        }

        // Loading the rounded tours again leaves nothing on a tour that the solver drove a millionth of.
        Trip[] trips = [.. choices.SelectMany(choice => Enumerable.Repeat(choice.Trip, (int)Math.Round(choice.Times.SolutionValue())))];
        return new(DeliveryModel.Load(study, _penalties, trips, subproblem, Cutoff.Never), measures.Bound);
    }

    public void Dispose()
    {
    }

    private Variable[][] AddPeriod(int period, Programme programme, DeliveryModel deliveries, Constraint minutes)
    {
        var fleet = study.Vehicles;
        var driven = Table.Of(fleet.Count, tours.Length, (_, k) => programme.Count(Math.Floor(fleet.MinutesPerPeriod / tours[k].Minutes)));
        var shifts = Table.Of(fleet.Count, _ => programme.AtMost(fleet.MinutesPerPeriod));
        foreach (var (k, tour) in tours.Index())
        {
            var times = Array.ConvertAll(driven, ofVehicle => ofVehicle[k]);
            deliveries.AddTour(period, tour, programme.AtMost(0).Plus(times, -1), programme.AtMost(0).Plus(times, -1));
            minutes.Plus(times, tour.Minutes);
            Array.ForEach([.. shifts.Zip(times)], shift => shift.First.Plus(shift.Second, tour.Minutes));
        }

        for (int area = 0; area < study.Areas.Length; area++)
        {
            var visits = programme.Count(double.PositiveInfinity);
            programme.Exactly(0).Minus(visits)
                .Plus(driven.SelectMany(ofVehicle => ofVehicle.Where((_, k) => tours[k].Areas.Contains(area))));
            deliveries.RequireVisits(period, area, visits);
        }

        return driven;
    }
}
