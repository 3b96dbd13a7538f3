using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Machines.Forecasts;
using Dispatch.Machines.Orders;
using NodaTime;

namespace Dispatch.Machines.Trials;

/// <summary>Where a trial takes place.</summary>
/// <param name="Machines">In the order of the withdrawals' sites.</param>
/// <param name="OtherStops">For each weekday from Monday, the places that vans call at anyway.</param>
internal sealed record TrialTown(Network Network, IReadOnlyList<Machine> Machines, IReadOnlyList<int[]> OtherStops)
{
    public const int CapacityDays = 14;
    public const int WidthKilometres = 20;
    public const int ServiceMinutes = 15;

    private const double KilometresADegree = 111.2;

    /// <summary>
    /// The machines lie at random in a square round the vault, which works from Monday to Friday. There are as many branches, and each
    /// has a stop on about half of the weekdays.
    /// </summary>
    public static TrialTown MadeUp(IReadOnlyList<string> sites, Withdrawals withdrawals, IReadOnlyList<LocalDate> holidays, int seed)
    {
        if (2 * sites.Count > Limits.Sites)
        {
            throw new BadInputException(
                "FILE", $"has over {Limits.Sites / 2} machines, too many for a made-up town; choose some with --where");
        }

        var random = new Random(seed);
        var daily = OpeningHours.Daily(ClockTime.At(8), ClockTime.At(16));
        var vault = new Vault("\tvault", new(0, 0), new([.. daily.Week.Take(5), [], []], holidays));
        var machines = sites.Select((id, index) => new Site(id, Anywhere(), daily, 60 * ServiceMinutes)
        {
            Kind = SiteKind.Atm,
            Capacity = CapacityFor(withdrawals.BySite[index]),
        });

        // No real id holds a tab.
        Site[] all = [.. machines, .. sites.Select(id => new Site($"\t{id}", Anywhere(), daily))];
        var travel = StraightLineTravel.Between([vault.Position, .. all.Select(site => site.Position)]);
        var network = new Network(DateTimeZone.Utc, vault, all, [], travel);
        var branches = Enumerable.Range(sites.Count + 1, sites.Count);
        int[][] otherStops = [.. daily.Week.Select(_ => branches.Where(_ => random.Next(2) == 0).ToArray())];
        return new(network, Machine.AllOf(network), otherStops);

        Position Anywhere() => new(Degrees(), Degrees());

        double Degrees() => (random.NextDouble() - 0.5) * WidthKilometres / KilometresADegree;
    }

    /// <summary>Each weekday has the other stops of the scenario's first such day, or else of its first day.</summary>
    /// <param name="source">What a fault calls the scenario.</param>
    public static TrialTown Of(Scenario scenario, IReadOnlyList<string> sites, string source)
    {
        var network = scenario.Network;
        var machines = Machine.AllOf(network).ToDictionary(machine => machine.Site.Id);
        InputFault[] faults =
        [
            .. sites.Except(machines.Keys).Select(site => new InputFault(source, $"has no machine '{site}' with a capacity")),
        ];
        if (faults.Length > 0)
        {
            throw new BadInputException(faults);
        }

        return new(network, [.. sites.Select(site => machines[site])], [.. Enumerable.Range(0, 7).Select(OtherStopsOn)]);

        int[] OtherStopsOn(int weekday)
        {
            var day = scenario.Days.OrderBy(day => WeekdayOf(day.Date) != weekday).FirstOrDefault();
            return [.. (day?.Demands ?? []).Select(demand => demand.Site).Except(sites).Select(site => network.PlaceOf(site)!.Value)];
        }
    }

    public static int WeekdayOf(LocalDate date) => (int)date.DayOfWeek - 1;

    public Tour[] ToursByWeekday() => [.. OtherStops.Select(places => new Tour(Network, places))];

    private static decimal CapacityFor(double[] amounts)
    {
        double usual = amounts.Where(amount => amount > 0).DefaultIfEmpty(1).Average();
        decimal wanted = (decimal)Math.Min(CapacityDays * usual, (double)Limits.Amount);
        decimal bundle = Machine.UsualBundle(wanted);
        return Math.Ceiling(wanted / bundle) * bundle;
    }
}
