using System.CommandLine;
using System.Text.Json;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Security;
using Dispatch.SystemTests;
using NodaTime;

namespace Dispatch.Benchmarks;

/// <summary>Branches post their orders and crews report their trips, through the gateway, as fast as they are answered.</summary>
internal static class LoadBenchmark
{
    private const double PlanningSeconds = 0.1;
    private const int SendersInARush = 20;
    private const int WarmUpReports = 25;

    // The clock is the real one, and a crew may report only once its route is released.
    private const int ReleaseMinutes = 16 * 60;

    public static Command Command()
    {
        var vaults = new Option<int>("--vaults") { DefaultValueFactory = _ => 50 };
        var sites = new Option<int>("--sites") { Description = "Of each vault", DefaultValueFactory = _ => 100 };
        var command = new Command("load", "Times posted orders and crews' reports, with the services apart.") { vaults, sites };
        command.SetAction((parsed, _) => ManyVaults.RunAsync(parsed.GetValue(vaults), parsed.GetValue(sites), PlanningSeconds, RunAsync));
        return command;
    }

    private static async Task RunAsync(ManyVaults vaults)
    {
        var today = vaults.Now.Date;
        await vaults.SetNetworksAsync(Policy.Shortest, vault => vault with { ReleaseMinutes = ReleaseMinutes });

        // Today's orders are not measured: they make the tokens and warm the processes up.
        await Requests.PrepareAsync(vaults.Posts(today), SendersInARush);
        await MeasureAsync(vaults, "orders", vaults.Posts(today.PlusDays(1)), sendersPerVault: 1);
        await MeasureAsync(vaults, "orders", vaults.Posts(today.PlusDays(2)), SendersInARush);

        await Task.WhenAll(vaults.Clients.Select(api =>
            api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(today, "close"), null, default)));
        await Eventually.GetAsync(vaults.AreDrawnAsync, areDrawn => areDrawn);
        var reports = await Task.WhenAll(vaults.Clients.Select(api => ReportsAsync(api, today, vaults.OrdersOf(api))));
        int warmUp = Math.Min(WarmUpReports, reports.Min(vault => vault.Count) / 2);
        await Requests.PrepareAsync(reports.Select(vault => vault.Take(warmUp)), sendersPerVault: 1);
        await MeasureAsync(vaults, "reports", reports.Select(vault => vault.Skip(warmUp)), sendersPerVault: 1);
    }

    private static async Task MeasureAsync(ManyVaults vaults, string what, IEnumerable<IEnumerable<Request>> requests, int sendersPerVault)
    {
        var before = Usage.Of(vaults.Deployment);
        var timings = await Requests.SendAsync(requests, sendersPerVault);
        var used = Usage.Since(before, vaults.Deployment);
        Console.WriteLine(
            $"\n{timings.Milliseconds.Count:N0} {what}, {sendersPerVault * vaults.Clients.Count:N0} at a time: {timings.Seconds:0.0} s, "
            + $"{timings.PerSecond:N0} a second, {timings.Failures.Count} failed. Median {timings.Percentile(50):N0} ms, "
            + $"95th percentile {timings.Percentile(95):N0} ms, 99th {timings.Percentile(99):N0} ms.");
        foreach (string failure in timings.Failures.Take(3))
        {
            Console.WriteLine(failure);
        }

        Usage.Print(what, used);
    }

    private static async Task<List<Request>> ReportsAsync(ApiClient api, LocalDate date, IReadOnlyList<Demand> orders)
    {
        var amounts = orders.ToDictionary(order => order.Site, order => order.Deliver);
        var view = await api.GetAsync(api.As(Role.Dispatcher), ApiClient.Day(date, "plan"), default);
        List<Request> reports = [];
        foreach (var route in view.Deserialize<DayPlan>(DomainJson.Options)!.Routes)
        {
            var crew = api.As(Role.Driver, route.Vehicle);
            Request Report(object body, params string[] path) =>
                new(api, crew, $"{ApiClient.Day(date, ["routes", route.Vehicle, .. path])}?trip={route.Trip ?? 1}", body);

            reports.Add(Report(new { time = route.Depart, loaded = route.Stops.Sum(stop => amounts[stop.Site]) }, "departure"));
            reports.AddRange(route.Stops.Select(stop =>
                Report(new { start = stop.Start, delivered = amounts[stop.Site] }, "stops", stop.Site)));
            reports.Add(Report(new { time = route.Return, returned = 0 }, "return"));
        }

        return reports;
    }
}
