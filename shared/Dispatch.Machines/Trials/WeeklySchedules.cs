using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;

namespace Dispatch.Machines.Trials;

/// <summary>On these weekdays, the machine is topped up to this level with whole cassettes.</summary>
/// <param name="Weekdays">A bit for each, Monday's lowest.</param>
internal sealed record WeeklySchedule(int Weekdays, double Level)
{
    public bool Has(int weekday) => (Weekdays & (1 << weekday)) != 0;
}

/// <summary>Finds each machine's cheapest fixed weekly schedule for a run of days whose withdrawals are all known.</summary>
internal sealed class WeeklySchedules(TrialTown town, Withdrawals days, OrderCosts costs)
{
    private const int MostLevels = 50;
    private const int Passes = 5;

    /// <summary>A machine's best weekdays depend on its neighbours', so each chooses again, several times, given the others.</summary>
    public WeeklySchedule[] Best()
    {
        var tours = town.ToursByWeekday();
        var choices = town.Machines.Select((machine, index) => ChoicesOf(index, tours.Average(tour => tour.CostOfAdding(machine.Place))));
        var choicesByMachine = choices.ToList();
        var best = new WeeklySchedule[town.Machines.Count];
        for (int pass = 0; pass < Passes; pass++)
        {
            foreach (var (index, machine) in town.Machines.Index())
            {
                Array.ForEach(tours, tour => tour.Remove(machine.Place));
                double[] stops = [.. tours.Select(tour => costs.Filling + tour.CostOfAdding(machine.Place))];
                best[index] = choicesByMachine[index].MinBy(choice => choice.Cost(stops))!.Schedule;
                foreach (var tour in tours.Where((_, weekday) => best[index].Has(weekday)))
                {
                    tour.Add(machine.Place);
                }
            }

            Array.ForEach(tours, tour => tour.Untangle());
        }

        return best;
    }

    /// <summary>A visit that would bring nothing is not made.</summary>
    public MachineRun Replay(int index, WeeklySchedule schedule) =>
        Replay(index, VisitDays(town.Machines[index], schedule), schedule.Level);

    private MachineRun Replay(int index, bool[] visitDays, double level)
    {
        var machine = town.Machines[index];
        double cassette = (double)machine.Cassette;
        var run = new MachineRun(machine, days.Days);
        for (int day = 0; day < days.Days; day++)
        {
            double cassettes = visitDays[day] ? Math.Max(0, Math.Floor((level - run.Cash) / cassette)) : 0;
            run.Pass(cassettes * cassette, days.BySite[index][day]);
        }

        return run;
    }

    // A visit that falls on a holiday is made on the last working day before it.
    private bool[] VisitDays(Machine machine, WeeklySchedule schedule)
    {
        bool[] visits = new bool[days.Days];
        bool isOwed = false;
        for (int day = days.Days - 1; day >= 0; day--)
        {
            var date = days.First.PlusDays(day);
            isOwed |= schedule.Has(TrialTown.WeekdayOf(date));
            visits[day] = isOwed && machine.CanBeFilled(town.Network.Vault, date);
            isOwed &= !visits[day];
        }

        return visits;
    }

    // For each set of weekdays, its best level.
    private List<Choice> ChoicesOf(int index, double usualStop)
    {
        var machine = town.Machines[index];
        int open = Enumerable.Range(0, 7)
            .Where(weekday => machine.Site.Hours.Week[weekday].Count > 0 && town.Network.Vault.Hours.Week[weekday].Count > 0)
            .Sum(weekday => 1 << weekday);
        int levels = Math.Clamp(machine.CassettesThatFit(0), 1, MostLevels);
        double[] usualStops = [.. Enumerable.Repeat(costs.Filling + usualStop, 7)];
        var choices = new List<Choice>();
        foreach (int weekdays in Enumerable.Range(0, 1 << 7).Where(weekdays => (weekdays & ~open) == 0))
        {
            bool[] visitDays = VisitDays(machine, new(weekdays, 0));
            var schedules =
                Enumerable.Range(1, levels).Select(step => new WeeklySchedule(weekdays, (double)machine.Capacity * step / levels));
            var tried = schedules.Select(schedule => ChoiceOf(schedule, Replay(index, visitDays, schedule.Level)));
            choices.Add(tried.MinBy(choice => choice.Cost(usualStops))!);
        }

        return choices;
    }

    private Choice ChoiceOf(WeeklySchedule schedule, MachineRun run)
    {
        int[] visits = new int[7];
        int firstWeekday = TrialTown.WeekdayOf(days.First);
        foreach (int day in run.Fillings.Where(MachineRun.Counts))
        {
            visits[(firstWeekday + day) % 7]++;
        }

        return new(schedule, run.CostBesidesVisits(costs), visits);
    }

    private sealed record Choice(WeeklySchedule Schedule, double CostBesidesVisits, int[] VisitsByWeekday)
    {
        public double Cost(double[] stops) => CostBesidesVisits + VisitsByWeekday.Zip(stops, (visits, stop) => visits * stop).Sum();
    }
}
