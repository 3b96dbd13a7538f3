using System.CommandLine;
using System.Diagnostics;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Routing;
using Dispatch.Routing.Problems;
using Dispatch.Routing.Scans;

namespace Dispatch.Benchmarks;

/// <summary>What one step of the search costs on each kind of generated day, the work between steps included.</summary>
internal static class StepBenchmark
{
    private const int WaivedSites = 50;

    public static Command Command()
    {
        var sites = new Option<int>("--sites") { DefaultValueFactory = _ => 135 }.AtLeast(WaivedSites);
        var steps = new Option<int>("--steps") { DefaultValueFactory = _ => 50_000 }.AtLeast(1);
        var repeats = new Option<int>("--repeats") { Description = "The quickest counts", DefaultValueFactory = _ => 3 }.AtLeast(1);
        var width = new Option<ScanWidth>("--width") { Description = "Of the vectors", DefaultValueFactory = _ => Scan.Widest };
        var command = new Command("steps", "Times the search's steps on one thread.") { sites, steps, repeats, width };
        command.SetAction(parsed =>
        {
            Console.WriteLine("| Day | Unserved | Waivers | A step | Against the first |\n| --- | ---: | ---: | ---: | ---: |");
            double? first = null;
            foreach (var (name, day) in Days(parsed.GetValue(sites)))
            {
                var problem = RoutingProblem.Of(day);
                var start = RouteSearch.Solve(problem, new(Seconds: null, Iterations: 10 * problem.Sites.Length));
                var (microseconds, plan) = Enumerable.Range(0, parsed.GetValue(repeats))
                    .Select(_ => Time(problem, start, parsed.GetValue(width), parsed.GetValue(steps))).MinBy(run => run.Microseconds);
                first ??= microseconds;
                Console.WriteLine(
                    $"| {name} | {plan.Unserved.Count} | {plan.Waivers} | {microseconds:0.0} µs | {microseconds / first:0.0} |");
            }
        });
        return command;
    }

    private static IEnumerable<(string Name, PlanningDay Day)> Days(int sites)
    {
        var places = TownSites.Of(sites, new(1));
        var cash = GeneratedCases.Cash(places, days: 1, new(1));
        var working = GeneratedCases.Working(places, days: 1, new(1));
        yield return ("Cash day", cash.DayOf(cash.Days[0], History.None));
        yield return ("Working day", working.DayOf(working.Days[0], History.None));
        yield return ("Waivers at different times", WithWaivers(cash, minutesApart: 4));
        yield return ("Waivers at the same time", WithWaivers(cash, minutesApart: 0));
    }

    // Each of these sites is open for too short a time around its last visit to keep the visit gap. It misses the gap least as it
    // opens or shuts. If those moments are the same for all, the vans cannot be everywhere, and whole timetables must be waived.
    private static PlanningDay WithWaivers(Scenario cash, int minutesApart)
    {
        const int OpenMinutes = 120;
        var network = cash.Network;
        var waived = network.Sites.Take(WaivedSites).Index().ToDictionary(site => site.Item.Id, site => site.Index * minutesApart);
        var sites = network.Sites.Select(site => waived.TryGetValue(site.Id, out int minute)
            ? site with { Hours = OpeningHours.Daily(After(minute), After(minute + OpenMinutes)) }
            : site);
        var narrowed = new Network(network.TimeZone, network.Vault, [.. sites], network.Vehicles, network.Travel)
        {
            Rules = network.Rules with { VisitGapMinutes = (OpenMinutes / 2) + 5 },
        };
        var visits = waived.ToDictionary(site => site.Key, IReadOnlyList<ClockTime> (site) => [After(site.Value + (OpenMinutes / 2))]);
        return new(narrowed, cash.Days[0].Date, cash.Days[0].Demands, new([], visits));

        static ClockTime After(int minutes) => ClockTime.At(9 + (minutes / 60), minutes % 60);
    }

    private static (double Microseconds, Solution Plan) Time(RoutingProblem problem, Solution start, ScanWidth width, long steps)
    {
        var clock = Stopwatch.StartNew();
        var (best, taken) = RouteSearch.Solve(problem, new(Seconds: null, steps), start, width, CancellationToken.None);
        return (clock.Elapsed.TotalMicroseconds / taken, best);
    }
}
