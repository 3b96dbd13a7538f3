using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.App.Samples;

/// <summary>A working week in Aldermere, a made-up river city of 144 branches and cash machines. It is the same on every run.</summary>
internal static class SampleCity
{
    private const int Seed = 2027;
    private const int Vans = 16;
    private const int WorkingDays = 5;

    private static readonly LocalDate Monday = new(2027, 1, 4);

    // Kilometres east and north of the vault, how far the district spreads, and its robberies a year.
    private static readonly (string Name, double East, double North, double Spread, double Crime)[] Districts =
    [
        ("Old Town", 0.6, 0.9, 0.7, 46), ("Exchange", -1.4, 1.5, 0.8, 31), ("Northgate", 0.2, 5.0, 1.1, 22),
        ("University", 3.6, 3.4, 1.0, 14), ("Eastfield", 7.0, 1.6, 1.3, 27), ("Mill Hill", -4.6, 3.9, 1.2, 11),
        ("Westbrook", -7.2, 0.9, 1.2, 18), ("Docks", 3.4, -2.6, 0.8, 72), ("Southbank", -0.8, -2.7, 0.8, 53),
        ("Foundry", -5.0, -3.5, 1.1, 61), ("Airport", 6.4, -5.6, 1.2, 16), ("Orchards", -0.4, -6.2, 1.3, 9),
    ];

    // One site of each in every district.
    private static readonly (string Name, bool Machine)[] Corners =
    [
        ("High Street", false), ("Market Square", false), ("Church Road", false), ("Park Avenue", false), ("Crescent", false),
        ("Business Park", false), ("Parade", false), ("Cross", false), ("Station", true), ("Shopping Centre", true),
        ("Health Centre", true), ("Filling Station", true),
    ];

    /// <summary>Its travel is that of <see cref="SampleStreets.Map"/>, so a server that has that map gives it paths.</summary>
    public static Scenario Create() => SampleWorkingDay.AddTo(Plain());

    /// <summary>With one trip a van, and no crews' hours, traffic or costs.</summary>
    public static Scenario Plain()
    {
        var random = new Random(Seed);
        var sites = new List<Site>();
        var usual = new List<(double Cash, bool Machine)>();
        var vault = new Vault("V", SampleStreets.At(0, 0), Hours(8, 16)) { Name = "Aldermere Cash Centre" };
        var crime = new Dictionary<string, double> { [vault.Id] = 20 };
        var police = new Dictionary<string, double> { [vault.Id] = 3 };
        foreach (var (district, (corner, machine)) in Districts.SelectMany(district => Corners.Select(corner => (district, corner))))
        {
            string id = $"{(machine ? "ATM" : "BR")}-{sites.Count + 1:000}";
            var position = SampleStreets.At(district.East + Scatter(district.Spread), district.North + Scatter(district.Spread));
            var hours = machine ? Hours(8, 16) : random.Next(8) switch { 0 => Hours(9, 13), 1 => Hours(11, 15), _ => Hours(9, 15) };
            sites.Add(new(id, position, hours, 60 * (machine ? 8 : 5))
            {
                Name = $"{district.Name} {corner}",
                Address = $"{2 + (sites.Count * 7 % 90)} {corner}, {district.Name}",
                Phone = machine ? null : $"555-01{sites.Count % 100:00}",
                Instructions = machine ? "The service door is at the back of the machine." : null,
                Kind = machine ? SiteKind.Atm : SiteKind.Branch,
            });
            usual.Add((machine ? random.Next(30, 80) : random.Next(50, 170), machine));
            sites[^1] = machine ? sites[^1] with { Capacity = 10_000 * (int)(usual[^1].Cash / 3), CassetteAmount = 10_000 } : sites[^1];
            (crime[id], police[id]) = (Math.Round(district.Crime * Around(0.3)), random.Next(4));
        }

        var vans = Enumerable.Range(1, Vans).Select(van => new Vehicle($"van-{van:00}", van <= 4 ? 1_400_000 : 1_000_000, MaxMinutes: 420));
        var roads = SampleStreets.Map.Router;
        var travel = roads.Matrix([roads.Snap(vault.Position), .. sites.Select(site => roads.Snap(site.Position))], default);
        var network = new Network(DateTimeZoneProviders.Tzdb["America/Chicago"], vault, sites, [.. vans], travel)
        {
            Money = SampleOrders.Money,
            Criteria =
            [
                new("crime rate", 0.6, RaisesRisk: true) { Places = crime },
                new("police stations", 0.4, RaisesRisk: false) { Places = police },
            ],
        };
        return new(network, [],
            [.. Enumerable.Range(0, WorkingDays).Select(Monday.PlusDays).Select(OrdersOf)]);

        DayDemands OrdersOf(LocalDate date) =>
            new(date, [.. sites.Select((site, at) => OrderOf(site, at) with { Reference = $"ORD-{date:MMdd}-{at + 1:000}" })]);

        Demand OrderOf(Site site, int at) => SampleOrders.WithLines(
            DemandOf(site, at), usual[at].Machine, servesTravellers: site.Name!.StartsWith("Airport", StringComparison.Ordinal));

        double Scatter(double spread) => 2 * spread * (random.NextDouble() + random.NextDouble() - 1);

        double Around(double share) => 1 + (share * ((2 * random.NextDouble()) - 1));

        Demand DemandOf(Site site, int at) => new(
            site.Id,
            Deliver: 1000 * (int)(usual[at].Cash * Around(0.25)),
            Collect: usual[at].Machine || random.Next(3) > 0 ? 0 : 1000 * (int)(usual[at].Cash * Around(0.5)));
    }

    private static OpeningHours Hours(int open, int close) => OpeningHours.Daily(ClockTime.At(open), ClockTime.At(close));
}
