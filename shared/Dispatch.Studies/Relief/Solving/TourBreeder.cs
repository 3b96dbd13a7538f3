using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Relief.Solving;

/// <summary>
/// Genetics over tours. A child takes each period's trips from one parent, is mutated or annealed on estimated loads,
/// and is then loaded by linear programme.
/// </summary>
internal sealed class TourBreeder : IBreeder<Schedule>
{
    private const int StepsPerTrip = 500;
    private const int StepsPerRound = 50;

    // With more trips than this, a blind mutation is seldom worth its linear programme.
    private const int FewTrips = 40;
    private const int AnnealedOneIn = 30;

    private readonly ReliefCase _study;
    private readonly Penalties _penalties;
    private readonly Moves _moves;
    private readonly double _quickestTour, _typicalTour;
    private readonly HashSet<int> _seen = [];
    private Subproblem? _seenFor;
    private double _minutePrice;

    public TourBreeder(ReliefCase study)
    {
        (_study, _penalties, _moves) = (study, new(study), new(study));
        Idle = DeliveryModel.Load(study, _penalties, [], Subproblem.Least(0, 3), Cutoff.Never)!;
        _quickestTour = study.Minutes[0].Skip(1).Min() + study.Minutes.Skip(1).Min(from => from[0]);
        _typicalTour =
            Enumerable.Range(0, study.Areas.Length).Average(j => Math.Min(Tour.Through(study, j).Minutes, study.Vehicles.MinutesPerPeriod));
        _minutePrice = TypicalMinutePrice;
    }

    public Solution<Schedule> Idle { get; }

    public int Patience => 300;

    private double FleetMinutes => _study.Periods * _study.Vehicles.Count * _study.Vehicles.MinutesPerPeriod;

    private double TypicalMinutePrice => (1e-9 + Idle.Objectives[0]) / FleetMinutes / 4;

    public bool MustIdle(Subproblem subproblem) => subproblem.Limits[1] < _quickestTour;

    public Solution<Schedule>? Breed(
        Solution<Schedule> mother, Solution<Schedule> father, Subproblem subproblem, Random random, Cutoff cutoff)
    {
        // The best tours under one limit on unfairness are often the best under the next, with other loads.
        if (subproblem.Admits([0, mother.Objectives[1], 0]) && IsNew(mother.Plan.Trips, subproblem))
        {
            return Loaded(mother.Plan.Trips, subproblem, cutoff);
        }

        // What is weighed and not limited is held near the mother's value, and selection finds the right one.
        double Target(int k, double spread) =>
            subproblem.Planes.Count > 0 || (k == 2 && subproblem.Weights[k] > 0 && double.IsInfinity(subproblem.Limits[k]))
                ? mother.Objectives[k] * (1 + (spread * ((2 * random.NextDouble()) - 1)))
                : subproblem.Limits[k];
        double limit = Math.Min(subproblem.Limits[1], Target(1, 0.2) + (_typicalTour * random.NextDouble()));
        int trips = (int)(Math.Min(limit, FleetMinutes) / _typicalTour) + 1;
        int cut = random.Next(trips > FewTrips ? 8 : 3) == 0 ? random.Next(_study.Periods) : _study.Periods;
        var draft = new WorkingTrips(
            _study,
            new(_study, _penalties, Target(2, 0.5)),
            mother.Plan.Trips.Where(trip => trip.Period < cut).Concat(father.Plan.Trips.Where(trip => trip.Period >= cut)),
            random);

        bool anneal = trips > FewTrips || draft.Count == 0 || random.Next(AnnealedOneIn) == 0;
        if (!anneal)
        {
            Mutate(draft, limit, random);
        }
        else if (trips <= FewTrips && random.Next(2) == 0)
        {
            // Better tours often pay only together, so some children start again with few trips or none.
            int kept = random.Next(3);
            draft.Try(new(Array.FindAll(draft.Trips, _ => random.Next(4) >= kept), []), limit);
        }

        Trim(draft, limit, random);
        if (anneal)
        {
            double weighed = subproblem.Weights[0] > 0 && subproblem.Planes.Count == 0 ? subproblem.Weights[1] / subproblem.Weights[0] : 0;
            Anneal(draft, limit, Math.Max(weighed, 1e-5 * TypicalMinutePrice), StepsPerTrip * Math.Min(trips, (2 * draft.Count) + 50),
                random, cutoff.Share(0.7));
        }

        return IsNew(draft.Trips, subproblem) ? Loaded(draft.Trips, subproblem, cutoff) : null;
    }

    public void Dispose()
    {
    }

    // Where the limit binds, the best plan often has the same tours in other periods, several swaps away.
    private void Mutate(WorkingTrips draft, double limit, Random random)
    {
        bool retime = random.Next(3) == 0;
        for (int left = random.Next(1, retime ? 4 : 3), tries = 0; left > 0 && tries < 50; tries++)
        {
            var move = retime ? _moves.Retime(draft, random) : _moves.Draw(draft, random);
            left -= draft.Try(move, limit + (random.Next(2) * _typicalTour)) ? 1 : 0;
        }
    }

    // Drops trips until the limit is kept: each time, of a few at random, the one that saves least a minute.
    private static void Trim(WorkingTrips draft, double limit, Random random)
    {
        double Saving(Trip trip)
        {
            double before = draft.Ledger.Total;
            draft.Try(new([trip], []), limit);
            double saving = draft.Ledger.Total - before;
            draft.Undo();
            return saving / trip.Tour.Minutes;
        }

        while (draft.Count > 0 && draft.Minutes > limit * (1 + 1e-10))
        {
            draft.Try(new([random.GetItems(draft.Trips, 2 + (draft.Count / 4)).MinBy(Saving)!], []), limit);
        }
    }

    // Minutes have a price, which rises while the limit is near, so that poor trips make room for better ones. At the end it is lifted.
    private void Anneal(WorkingTrips draft, double limit, double leastPrice, int steps, Random random, Cutoff cutoff)
    {
        // A few trips can be tried in many ways; many can only be polished.
        double heat = random.NextDouble() * Math.Min(0.25, 2.5 * StepsPerTrip / steps);
        for (int step = 0; Math.Max(step / (double)steps, 1 - cutoff.ShareLeft) is var done && done < 1; step += StepsPerRound)
        {
            draft.Ledger.Recentre();
            _minutePrice = Math.Max(1e-3 * TypicalMinutePrice, _minutePrice * (draft.Minutes > limit - _typicalTour ? 1.03 : 0.97));
            double price = done < 0.85 && double.IsFinite(limit) ? Math.Max(leastPrice, _minutePrice) : leastPrice;
            double saved = Math.Max(0, Idle.Objectives[0] - draft.Ledger.Total) / (draft.Count + 1);
            double temperature = heat * saved * Math.Pow(1 - done, 2);
            for (int i = 0; i < StepsPerRound; i++)
            {
                double allowed = draft.Ledger.Total + (price * draft.Minutes) - (temperature * Math.Log(random.NextDouble()));
                if (draft.Try(_moves.Draw(draft, random), limit) && draft.Ledger.Total + (price * draft.Minutes) > allowed)
                {
                    draft.Undo();
                }
            }
        }
    }

    private Solution<Schedule>? Loaded(IReadOnlyList<Trip> trips, Subproblem subproblem, Cutoff cutoff) =>
        DeliveryModel.Load(_study, _penalties, trips, subproblem, Cutoff.After(cutoff.SecondsLeft + 1, cutoff.Stop));

    private bool IsNew(IReadOnlyList<Trip> trips, Subproblem subproblem)
    {
        if (!ReferenceEquals(_seenFor, subproblem))
        {
            _seenFor = subproblem;
            _seen.Clear();
        }

        return _seen.Add(trips.Aggregate(0, (hash, trip) =>
            unchecked(hash + HashCode.Combine(trip.Period, trip.Tour.Minutes, trip.Tour.Areas.Sum(), trip.Tour.Areas.Length))));
    }
}
