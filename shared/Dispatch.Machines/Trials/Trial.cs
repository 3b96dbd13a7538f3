using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;

namespace Dispatch.Machines.Trials;

/// <summary>How one way of ordering fared.</summary>
/// <param name="IdleCash">In all machines together, on a mean night.</param>
/// <param name="Guessed">The share of fillings whose day the <see cref="Watcher"/> named.</param>
internal sealed record TrialResult(
    int Visits, double IdleCash, int DryDays, double VisitCost, double Interest, double DryCost, double[] CostByDay, double? Guessed)
{
    public double Cost => VisitCost + Interest + DryCost;
}

/// <summary>Replays the last days of some withdrawals under different ways of ordering, and prices them all alike.</summary>
internal sealed class Trial(TrialTown town, Withdrawals withdrawals, int countedDays, OrderCosts costs)
{
    /// <summary>The days that must come before those that are counted: a warm-up, and before it two weeks to learn from.</summary>
    public const int DaysBefore = MachineRun.WarmUpDays + 14;

    private readonly int _days = countedDays + MachineRun.WarmUpDays;

    private int Start => withdrawals.Days - _days;

    /// <summary>Each morning knows the withdrawals up to the night before, but for days on which the machine ran dry.</summary>
    public TrialResult Proposed(string secret, CancellationToken cancellation)
    {
        var known = withdrawals.Slice(0, withdrawals.Days);
        var planner = new OrderPlanner(town.Network, costs, secret);
        var tours = town.ToursByWeekday();
        MachineRun[] runs = [.. town.Machines.Select(machine => new MachineRun(machine, _days))];
        for (int day = Start; day < withdrawals.Days; day++)
        {
            cancellation.ThrowIfCancellationRequested();
            var date = withdrawals.First.PlusDays(day);
            var amounts = new Dictionary<int, decimal>();
            if (town.Network.Vault.ShiftOn(date) is not null)
            {
                var forecasts = Forecaster.Forecast(known.Slice(0, day), RefillModel.DaysAhead, town.Network.Vault.Hours.Holidays);
                var outlooks =
                    town.Machines.Select((machine, index) => new MachineOutlook(machine, new(runs[index].Cash), forecasts[index]));
                var orders = planner.Propose(date, [.. outlooks], tours[TrialTown.WeekdayOf(date)]);
                amounts = orders.ToDictionary(order => order.Machine.Place, order => order.Amount);
            }

            foreach (var (index, machine) in town.Machines.Index())
            {
                if (!runs[index].Pass((double)amounts.GetValueOrDefault(machine.Place), withdrawals.BySite[index][day]))
                {
                    known.BySite[index][day] = double.NaN;
                }
            }
        }

        return ResultOf(runs);
    }

    /// <summary>The schedules are chosen with hindsight, which no bank has.</summary>
    public TrialResult BestWeekly() => Weekly(chosenFrom: Start);

    /// <summary>The schedules that would have been best for as many days before. Null if the withdrawals do not go back so far.</summary>
    public TrialResult? WeeklyFromThePast() => Start >= countedDays ? Weekly(chosenFrom: Start - countedDays) : null;

    private TrialResult Weekly(int chosenFrom)
    {
        var schedules = new WeeklySchedules(town, withdrawals.Slice(chosenFrom, _days), costs).Best();
        var replayed = new WeeklySchedules(town, withdrawals.Slice(Start, _days), costs);
        return ResultOf([.. schedules.Select((schedule, index) => replayed.Replay(index, schedule))]);
    }

    private TrialResult ResultOf(MachineRun[] runs)
    {
        var tours = town.ToursByWeekday();
        var filled = runs.SelectMany((run, index) => run.Fillings.Select(day => (day, town.Machines[index].Place)))
            .ToLookup(filling => filling.day, filling => filling.Place);
        var dry = runs.SelectMany(run => run.DryDays).ToLookup(day => day);
        int[] counted = [.. Enumerable.Range(MachineRun.WarmUpDays, countedDays)];
        double[] visits = [.. counted.Select(day => CostOfVisits(tours[WeekdayOf(day)], [.. filled[day]]))];
        double[] idle = [.. counted.Select(day => runs.Sum(run => run.Idle[day]))];
        int dryDays = counted.Sum(day => dry[day].Count());
        return new(
            counted.Sum(day => filled[day].Count()), idle.Average(), dryDays, visits.Sum(), costs.InterestFor(idle.Sum()),
            costs.DryDay * dryDays,
            [.. counted.Select((day, at) => visits[at] + costs.InterestFor(idle[at]) + (costs.DryDay * dry[day].Count()))],
            Watcher.ShareGuessed([.. runs.Select(run => run.Fillings)]));

        int WeekdayOf(int day) => TrialTown.WeekdayOf(withdrawals.First.PlusDays(Start + day));
    }

    // All that the machines add to the day's round.
    private double CostOfVisits(Tour others, List<int> places)
    {
        var tour = others.Copy();
        places.ForEach(tour.Add);
        tour.Untangle();
        return tour.Cost() - others.Cost() + (costs.Filling * places.Count);
    }
}
