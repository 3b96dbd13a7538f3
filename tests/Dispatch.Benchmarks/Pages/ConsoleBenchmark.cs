using System.CommandLine;
using System.Diagnostics;
using Dispatch.App.Demo;
using Dispatch.App.Samples;
using Dispatch.BrowserTests;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Microsoft.Playwright;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>The dispatcher's page in Chromium, on a large published day whose crews are reporting.</summary>
internal static class ConsoleBenchmark
{
    private const int Rounds = 7;

    // To the second frame after, because the map paints in the first.
    private const string ClickToPaint = """
        async selector => {
          const began = performance.now();
          document.querySelector(selector).click();
          for (const _ of [1, 2]) await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
          return performance.now() - began;
        }
        """;

    // A timer that is due every 4 ms is late by as long as the page could not have answered a click.
    private const string WatchRefresh = """
        () => void (window.watched = new Promise(done => {
          let last = performance.now(), stall = 0;
          const timer = setInterval(() => [stall, last] = [Math.max(stall, performance.now() - last), performance.now()], 4);
          document.addEventListener('refreshed', () => setTimeout(() => {
            clearInterval(timer);
            const fetched = performance.getEntriesByName(location.href, 'resource').at(-1);
            done([fetched.decodedBodySize / 1000, fetched.duration, stall]);
          }, 500), { once: true });
        }))
        """;

    private static readonly (string Name, string[] Selectors)[] Clicks =
    [
        ("choose a van, or all again (ms)", ["#van-3", "#van-3"]),
        ("switch between routes and link risk (ms)", ["[value=risk]", "[value=routes]"]),
        ("open or close a dialog (ms)", ["#open-emergency", "#emergency [data-close]"]),
    ];

    public static Command Command()
    {
        var sites = new Option<int>("--sites") { DefaultValueFactory = _ => 1000 };
        var command = new Command("console", "Times the dispatcher's page on a large day.") { sites };
        command.SetAction((parsed, _) => Bench.OnceAsync(seconds: 5, bench => RunAsync(bench, parsed.GetValue(sites))));
        return command;
    }

    private static async Task RunAsync(Bench bench, int sites)
    {
        var scenario = Bench.Town("V", sites, days: 1, lat: 39.25, lon: -98.4);
        bench.Streets = new SampleStreets();
        await bench.StartAsync();
        using var api = bench.Client("V");
        var (rehearsal, crews) = (new Rehearsal(scenario, api, bench.Clock, _ => { }), new Crews(scenario.Network, api, bench.Clock));
        await rehearsal.SetNetworkAsync(default);
        var plan = await rehearsal.PlayAsync(scenario.Days[0], default);
        var clock = new DayClock(scenario.Network.TimeZone, plan.Date);
        Instant[] starts = [.. plan.Routes.SelectMany(route => route.Stops).Select(stop => clock.InstantOf(stop.Start)).Order()];
        await crews.TakeAsync(plan.Date, new(), default);
        await crews.DriveUntilAsync(starts[starts.Length / 5], default);

        await using var chromium = await Chromium.StartAsync();
        var page = await chromium.OpenAsync(bench.Url);
        await Chromium.SignInAsync(page, await api.TokenAsync(api.As(Role.Dispatcher)));
        await page.Locator("#map[data-drawn]").WaitForAsync();
        var figures = new List<(string Name, double Value)>();
        foreach (int round in Enumerable.Range(1, Rounds))
        {
            await MeasureAsync(page, figures, () => crews.DriveUntilAsync(starts[(starts.Length / 5) + (3 * round)], default));
        }

        Console.WriteLine($"{starts.Length} stops on {plan.Routes.Count} routes.\n\n| | median | worst |\n| --- | ---: | ---: |");
        foreach (var figure in figures.GroupBy(figure => figure.Name, figure => figure.Value))
        {
            Console.WriteLine($"| {figure.Key} | {figure.Order().ElementAt(figure.Count() / 2):0} | {figure.Max():0} |");
        }
    }

    private static async Task MeasureAsync(IPage page, List<(string, double)> figures, Func<Task> report)
    {
        var opening = Stopwatch.StartNew();
        await page.ReloadAsync();
        await page.Locator("#map[data-drawn]").WaitForAsync();
        figures.Add(("open the page, until the routes are drawn (ms)", opening.ElapsedMilliseconds));

        // The page refreshes once by itself, when its stream of notices opens.
        await page.EvaluateAsync("document.dispatchEvent(new Event('visibilitychange'))");
        await page.EvaluateAsync(WatchRefresh);
        await page.EvaluateAsync("watched");

        await page.EvaluateAsync(WatchRefresh);
        await report();
        string[] names = ["a refresh after reports (kB)", "the server's time for it (ms)", "the page's longest stall meanwhile (ms)"];
        figures.AddRange(names.Zip(await page.EvaluateAsync<double[]>("watched")));
        foreach (var (name, selector) in Clicks.SelectMany(click => click.Selectors, (click, selector) => (click.Name, selector)))
        {
            figures.Add((name, await page.EvaluateAsync<double>(ClickToPaint, selector)));
        }
    }
}
