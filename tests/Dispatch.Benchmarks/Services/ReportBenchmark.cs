using System.CommandLine;
using Dispatch.App.Demo;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;

namespace Dispatch.Benchmarks;

/// <summary>What PostgreSQL writes to its log for one crew's report of a stop, by the size of the day.</summary>
internal static class ReportBenchmark
{
    private const int Trips = 5;

    public static Command Command()
    {
        var sites = new Option<int[]>("--sites") { DefaultValueFactory = _ => [135, 1350], AllowMultipleArgumentsPerToken = true };
        var seconds = new Option<double>("--seconds") { Description = "The budget for planning a day", DefaultValueFactory = _ => 10 };
        var command = new Command("report", "Counts the bytes that a crew's report makes the store write.") { sites, seconds };
        command.SetAction(async (parsed, _) =>
        {
            Console.WriteLine("| sites | trips | reports measured | median bytes written for one |\n| ---: | ---: | ---: | ---: |");
            foreach (int count in parsed.GetValue(sites)!)
            {
                await Bench.OnceAsync(parsed.GetValue(seconds), bench => RunAsync(bench, count));
            }
        });
        return command;
    }

    private static async Task RunAsync(Bench bench, int sites)
    {
        var town = Bench.Town("V", sites, days: 1);
        await bench.StartAsync();
        using var api = bench.Client("V");
        var rehearsal = new Rehearsal(town, api, bench.Clock, _ => { });
        await rehearsal.SetNetworkAsync(default);
        var plan = await rehearsal.PlayAsync(town.Days[0], default);
        var clock = new DayClock(town.Network.TimeZone, plan.Date);

        List<long> bytes = [];
        foreach (var route in plan.Routes.OrderBy(route => route.Depart.Seconds).Take(Trips))
        {
            bench.Clock.SkipTo(clock.InstantOf(route.Depart));
            foreach (var stop in route.Stops)
            {
                string path = ApiClient.Day(plan.Date, "routes", route.Vehicle, "stops", stop.Site);
                var report = new { start = stop.Start, delivered = 100_000 };
                long before = await LogBytesAsync(bench);
                await api.SendAsync(api.As(Role.Driver, route.Vehicle), HttpMethod.Put, path, report, default);
                bytes.Add(await LogBytesAsync(bench) - before);
            }
        }

        // The median, because a release, an alert or a checkpoint now and then falls into the same span.
        bytes.Sort();
        Console.WriteLine($"| {sites:N0} | {plan.Routes.Count} | {bytes.Count} | {bytes[bytes.Count / 2]:N0} |");
    }

    private static async Task<long> LogBytesAsync(Bench bench) =>
        (long)(await bench.Settings.Store.Database.ScalarAsync("select (pg_current_wal_insert_lsn() - '0/0')::bigint", [], default))!;
}
