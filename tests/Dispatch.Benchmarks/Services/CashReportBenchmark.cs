using System.CommandLine;
using System.Diagnostics;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Orders;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Reports.Driven;

namespace Dispatch.Benchmarks;

/// <summary>A year's cash report over HTTP, from a store in which every site has had an order with lines served on every day.</summary>
internal static class CashReportBenchmark
{
    private const int Weeks = 53;
    private const int Runs = 5;

    public static Command Command()
    {
        var data = new Option<string>("--data") { Description = "Where the store is made, and kept for the next run", Required = true };
        var sites = new Option<int>("--sites") { DefaultValueFactory = _ => 200 };
        var command = new Command("cash-report", "Times a year's cash report in each format.") { data, sites };
        command.SetAction(async (parsed, _) =>
        {
            var week = WithLines(Bench.Town("V", parsed.GetValue(sites), days: 7));
            string folder = Path.Combine(parsed.GetRequiredValue(data), $"{week.Network.Sites.Count}-sites-driven");
            await using var bench = await Bench.OpenAsync(folder, seconds: 0.2);
            await LongHistory.MakeAsync(bench, week, Weeks, isDriven: true);
            await RunAsync(bench);
        });
        return command;
    }

    // One site in ten has pounds too, and so two rows.
    private static Scenario WithLines(Scenario town)
    {
        var money = new Money("EUR", new Dictionary<string, decimal> { ["GBP"] = 1.16m });
        Demand OrderOf(Demand demand, int at) => money.Valued(demand with
        {
            Reference = $"PO-{at + 1:00000}",
            Lines =
            [
                new(LineKind.Deliver, Denomination: 50, Count: (long)demand.Deliver / 50),
                new(LineKind.Deliver, Denomination: 2, Count: 250) { Coin = true },
                .. Enumerable.Repeat(new OrderLine(LineKind.Deliver, "GBP", 20, 100), at % 10 == 0 ? 1 : 0),
            ],
        });
        var days = town.Days.Select(day => day with { Demands = [.. day.Demands.Select(OrderOf)] });
        return new(town.Network with { Money = money }, [], [.. days]);
    }

    private static async Task RunAsync(Bench bench)
    {
        bench.Clock.SkipTo(Bench.Monday.PlusWeeks(Weeks).AtMidnight().InUtc().ToInstant());
        await bench.StartAsync(ServiceNames.Publishing);
        var clock = Stopwatch.StartNew();
        while (await bench.Get<DayReports>().OutdatedAsync(default) is not [])
        {
            await Task.Delay(200);
        }

        Console.WriteLine($"Working out the days, which the service does as each one ends: {clock.Elapsed.TotalSeconds:0.0} s");

        using var api = bench.Client("V");
        string year = $"/reports/cash?from={Bench.Monday:uuuu-MM-dd}&to={Bench.Monday.PlusDays(364):uuuu-MM-dd}";
        Console.WriteLine($"| format | MB | first | median of {Runs} |\n| --- | ---: | ---: | ---: |");
        foreach (string format in (string[])["json", "csv", "xlsx"])
        {
            var seconds = new List<double>();
            long bytes = 0;
            while (seconds.Count < Runs)
            {
                clock.Restart();
                using var answer = await api.TrySendAsync(api.As(Role.Manager), HttpMethod.Get, $"{year}&format={format}", null, default);
                bytes = (await answer.EnsureSuccessStatusCode().Content.ReadAsByteArrayAsync()).Length;
                seconds.Add(clock.Elapsed.TotalSeconds);
            }

            Console.WriteLine($"| {format} | {bytes / 1e6:0.0} | {seconds[0]:0.00} s | {seconds.Order().ElementAt(Runs / 2):0.00} s |");
        }

        var report = await api.GetAsync(api.As(Role.Manager), year, default);
        Console.WriteLine($"{report.GetProperty("days")} days, {report.GetProperty("rows").GetArrayLength():N0} rows");
    }
}
