using Dispatch.Domain.Changes;
using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Machines.Orders;

/// <param name="Chance">Of being filled today, before the draw. Under 1 where a later day was nearly as good.</param>
/// <param name="NextVisit">The next day on which a van could come.</param>
/// <param name="DryChance">Of running dry before a van comes on that day, if none comes today.</param>
/// <param name="StopCost">What the stop adds to today's other stops.</param>
internal sealed record MachineOrder(
    Machine Machine, decimal Amount, double Chance, LocalDate NextVisit, double DryChance, double StopCost, double UsualStopCost);

/// <summary>Chooses which machines to fill on one day, and with how much. No later day is ever chosen, so none can leak.</summary>
internal sealed class OrderPlanner(Network network, OrderCosts costs, string secret)
{
    /// <summary>Days whose costs differ by less than this share of a stop's are nearly as good, and one is drawn.</summary>
    public const double NearlyAsGood = 0.15;

    // A usual day is taken to have one machine in so many.
    private const int UsualDays = 5;

    /// <param name="others">The stops that the day has already.</param>
    public IReadOnlyList<MachineOrder> Propose(LocalDate date, IReadOnlyList<MachineOutlook> machines, Tour others)
    {
        var usualDays = UsualTours(machines, others);
        var candidates = machines
            .Select((outlook, index) => (outlook, usualStop: UsualStop(outlook.Machine, index, usualDays)))
            .Where(each => each.outlook.Machine.CanBeFilled(network.Vault, date))
            .Select(each => CandidateOf(date, each.outlook, each.usualStop))
            .Where(candidate => candidate.Refill.Cassettes > 0)
            .OrderByDescending(candidate => candidate.Refill.Saving - candidate.UsualStop)
            .ToList();

        // The most pressing go first. Each stop may make a neighbour's cheaper, so those passed over are looked at again.
        var tour = others.Copy();
        var orders = new List<MachineOrder>();
        for (int before = -1; before < orders.Count;)
        {
            before = orders.Count;
            foreach (var candidate in candidates.ToList())
            {
                var machine = candidate.Outlook.Machine;
                double stop = costs.Filling + tour.CostOfAdding(machine.Place);
                double margin = Math.Max(NearlyAsGood * candidate.UsualStop, double.Epsilon);
                double chance = Math.Clamp(0.5 + ((candidate.Refill.Saving - stop) / (2 * margin)), 0, 1);
                if (candidate.Draw < chance)
                {
                    tour.Add(machine.Place);
                    candidates.Remove(candidate);
                    orders.Add(OrderOf(date, candidate, chance, stop));
                }
            }
        }

        return orders;
    }

    private static Tour[] UsualTours(IReadOnlyList<MachineOutlook> machines, Tour others)
    {
        Tour[] tours = [.. Enumerable.Range(0, UsualDays).Select(_ => others.Copy())];
        foreach (var (index, outlook) in machines.Index())
        {
            tours[index % UsualDays].Add(outlook.Machine.Place);
        }

        return tours;
    }

    private double UsualStop(Machine machine, int index, Tour[] usualDays) =>
        costs.Filling + usualDays.Where((_, day) => day != index % UsualDays).Average(tour => tour.CostOfAdding(machine.Place));

    private Candidate CandidateOf(LocalDate date, MachineOutlook outlook, double usualStop)
    {
        const int Tickets = 1 << 30;
        var machine = outlook.Machine;
        bool[] open = [.. Enumerable.Range(0, RefillModel.DaysAhead).Select(day => machine.CanBeFilled(network.Vault, date.PlusDays(day)))];
        var model = new RefillModel(machine, outlook.Days.AsSpan(0, open.Length), open, usualStop, costs);

        // The same for a machine and a day however often it is asked, or proposing again would be drawing again.
        double draw = new SecretDraws($"{secret} {date:uuuu-MM-dd} {machine.Site.Id}").Between(0, Tickets - 1) / (double)Tickets;
        int daysToNextVisit = Array.IndexOf(open, true, 1) is > 0 and var next ? next : open.Length - 1;
        return new(outlook, model.BestToday(outlook.Balance), usualStop, draw, daysToNextVisit);
    }

    private static MachineOrder OrderOf(LocalDate date, Candidate candidate, double chance, double stop)
    {
        var machine = candidate.Outlook.Machine;
        return new(
            machine, candidate.Refill.Cassettes * machine.Cassette, chance, date.PlusDays(candidate.DaysToNextVisit),
            candidate.Outlook.DryChance(candidate.DaysToNextVisit), stop, candidate.UsualStop);
    }

    private sealed record Candidate(MachineOutlook Outlook, Refill Refill, double UsualStop, double Draw, int DaysToNextVisit);
}
