using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using NodaTime;

namespace Dispatch.Domain.Tests;

/// <summary>What release 1.0 made of seeded days. Stored plans were judged so: never record these again, but add a rules version.</summary>
public class GoldenPlanTests
{
    // A reason's code is promised, and its wording is not. These phrases follow the glossary, and say the same as 1.0's.
    private static readonly (string Today, string In10)[] Reworded =
    [
        ("has no order", "has no demand"),
        ("has an order,", "has a demand,"),
        ("ove the order", "ove the demand"),
        ("any van that", "any vehicle that"),
        ("dd a van,", "dd a vehicle,"),
        ("vault shuts at", "vault closes at"),
        ("van's cash limit. Split it over several days, or raise a van's",
            "vehicle's cash limit. Split it over several days, or raise a vehicle's"),
    ];

    // London's clocks change during the night shifts of these two dates.
    [Theory]
    [InlineData("UTC", 1, 4, 8, "667 b58ae5b7ee2caba0", "4904 63ddf6ae8937a0eb")]
    [InlineData("Europe/London", 3, 28, 0, "657 9e4ab0de8c5485ec", "4847 1ae75271aa0225b5")]
    [InlineData("Europe/London", 10, 31, 0, "669 47d4f66ad5638f7e", "4903 1ff29c7f7fa3374e")]
    public void Timetables_and_verdicts_are_those_of_release_1_0(string zone, int month, int date, int opens, string timed, string judged)
    {
        List<string> timetables = [];
        List<string> verdicts = [];
        for (int seed = 0; seed < 500; seed++)
        {
            var day = RandomDay.Of(seed, sites: 7, vans: 2, hours: 5, opens, zone, new LocalDate(2027, month, date));
            var random = new Random(seed);
            var routes = TwoTripsAVan(day, random);
            timetables.AddRange(routes.Select(Golden.Text));

            var plan = DayPlan.Of(day, routes, UnservedReasons.Explain(day, routes));
            verdicts.Add($"{plan.Metres} {plan.LossIfKnown} {Golden.Text(plan.Waivers)}");
            verdicts.AddRange(plan.Unserved.Select(left => $"{left.Site} {InWordsOf10(ReasonOf(left))}"));
            verdicts.AddRange(Faults(day, plan));
            verdicts.AddRange(Faults(day, plan with { Routes = [.. routes.Select(route => Spoiled(route, random))] }));
        }

        $"{Golden.Digest(timetables)} | {Golden.Digest(verdicts)}".ShouldBe($"{timed} | {judged}");
    }

    private static string InWordsOf10(string text) => Reworded.Aggregate(text, (words, phrase) => words.Replace(phrase.Today, phrase.In10));

    // Release 1.0 planned no second trips, and so could not advise one.
    private static string ReasonOf(Unserved left) => left.Code == "out-of-trips" ? WhyUnserved.VansAreFull().Text : left.Reason;

    // A route that is empty, or names an unknown site, is refused for that, whatever it would do to its van's shift.
    private static IEnumerable<string> Faults(PlanningDay day, DayPlan plan)
    {
        bool drivable = plan.Routes.All(route => route.Stops.Count > 0 && route.Stops.All(stop => day.Network.HasSite(stop.Site)));
        return PlanChecker.Check(day, plan).Where(fault => drivable || fault.Kind != PlanFaultKind.Timing)
            .Select(fault => InWordsOf10($"{fault.Kind} {fault}")).Distinct().Order(StringComparer.Ordinal);
    }

    private static List<Route> TwoTripsAVan(PlanningDay day, Random random)
    {
        List<Route> routes = [];
        foreach (var (at, places) in Enumerable.Range(1, 7).OrderBy(_ => random.Next()).Chunk(random.Next(2, 5)).Index())
        {
            var van = day.Network.Vehicles[at % 2];
            var first = routes.Find(route => route.Vehicle == van.Id);
            int notBefore = first is null ? int.MinValue : day.Clock.Elapsed(first.Return) + (300 * random.Next(1, 4));
            if (day.Schedule(van, places, notBefore) is { } route)
            {
                routes.Add(route with { Trip = first is null ? null : 2 });
            }
        }

        return routes;
    }

    private static Route Spoiled(Route route, Random random)
    {
        ClockTime Moved(ClockTime time) => new(Math.Max(0, time.Seconds + (300 * random.Next(-3, 8))));
        return random.Next(8) switch
        {
            0 => route with { Depart = Moved(route.Depart) },
            1 => route with { Return = Moved(route.Return) },
            2 => route with { Stops = [.. route.Stops.Select(stop => stop with { Start = Moved(stop.Start) })] },
            3 => route with { Stops = [.. route.Stops.Reverse()] },
            4 => route with { Stops = [.. route.Stops.Skip(1)] },
            5 => route with { Stops = [.. route.Stops, new($"S{random.Next(1, 9)}", route.Return)] },
            _ => route,
        };
    }
}
