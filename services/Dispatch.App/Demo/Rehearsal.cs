using System.Text.Json;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>Plays everyone's part in a scenario, over the public API, moving the clock on from one part to the next.</summary>
internal sealed class Rehearsal(Scenario scenario, ApiClient api, RehearsalClock clock, Action<string> tell)
{
    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(50);

    /// <summary>Null unless the cash machines are left to Dispatch.</summary>
    public SampleMachines? Machines { get; init; }

    private Network Network => scenario.Network;

    /// <summary>
    /// When branches start to post a day's demands: in good time for the cut-off, and for planning before the vault opens.
    /// </summary>
    public static Instant StartOf(Network network, LocalDate date)
    {
        var times = DayTimes.Of(network.TimeZone, network.Vault, date);
        return Instant.Min(times.CutOff, times.FirstRelease) - Duration.FromHours(1);
    }

    /// <returns>Whether the server gave the network a map.</returns>
    public async Task<bool> SetNetworkAsync(CancellationToken cancellation)
    {
        using var body = new MemoryStream();
        ScenarioFile.WriteNetwork(body, Network, scenario.History);
        var summary = await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Put, "", body.ToArray(), cancellation);
        tell($"Vault {api.Vault}: {Plural.Of(Network.Sites.Count, "site")} and {Plural.Of(Network.Vehicles.Count, "van")}.");
        return summary.TryGetProperty("map", out _);
    }

    /// <returns>The plan as it was published.</returns>
    public async Task<DayPlan> PlayAsync(DayDemands day, CancellationToken cancellation)
    {
        clock.SkipTo(StartOf(Network, day.Date));
        foreach (var demand in day.Demands)
        {
            await api.SendAsync(
                api.As(Role.Branch, demand.Site), HttpMethod.Put, ApiClient.Day(day.Date, "demands", demand.Site), demand, cancellation);
        }

        if (day.Vehicles is { } vehicles)
        {
            await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Put, ApiClient.Day(day.Date, "fleet"), new { vehicles }, cancellation);
        }

        await (Machines?.ReportAsync(day.Date, cancellation) ?? Task.CompletedTask);
        await api.SendAsync(api.As(Role.Dispatcher), HttpMethod.Post, ApiClient.Day(day.Date, "close"), null, cancellation);
        tell($"{day.Date:uuuu-MM-dd}: {Plural.Of(day.Demands.Count, "order")} posted, and the day closed. Planning...");
        await PublishAsync(day.Date, cancellation);
        var published = await api.GetAsync(api.As(Role.Dispatcher), ApiClient.Day(day.Date, "plan") + "?include=lottery", cancellation);
        var plan = published.Deserialize<DayPlan>(DomainJson.Options)!;
        tell($"{day.Date:uuuu-MM-dd}: published{(plan.Lottery is { } lottery ? $", drawn from a lottery of {lottery.Count}" : "")}.");
        await FetchFirstRouteAsync(plan, cancellation);
        return plan;
    }

    /// <summary>Lets the vault close on the last day, and waits until the auditor has been shown its secret.</summary>
    public async Task EndAsync(CancellationToken cancellation)
    {
        clock.SkipTo(scenario.Days.Select(day => DayTimes.Of(Network.TimeZone, Network.Vault, day.Date).Closes).DefaultIfEmpty().Max());
        string after = "";
        int sealedDraws = 0;
        while (true)
        {
            var page = await api.GetAsync(api.As(Role.Auditor), $"/events{after}", cancellation);
            after = $"?after={page.GetProperty("next").GetString()}";
            sealedDraws += page.GetProperty("events").EnumerateArray()
                .Sum(stored => stored.GetProperty("type").GetString() switch { "draw-committed" => 1, "draw-revealed" => -1, _ => 0 });
            if (sealedDraws == 0 && !page.GetProperty("more").GetBoolean())
            {
                return;
            }

            await Task.Delay(Glance, cancellation);
        }
    }

    private async Task PublishAsync(LocalDate date, CancellationToken cancellation)
    {
        while (true)
        {
            var view = await api.GetAsync(api.As(Role.Approver), ApiClient.Day(date, "plan"), cancellation);
            switch (view.GetProperty("status").GetString())
            {
                case "published":
                    return;
                case "awaiting-approval":
                    await api.SendAsync(api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(date, "approval"), null, cancellation);
                    tell($"{date:uuuu-MM-dd}: the demo approved its own waivers: {view.GetProperty("waivers").GetArrayLength()}.");
                    break;
                case "failed" or "cancelled":
                    throw new InvalidOperationException($"{date:uuuu-MM-dd} was not published. 'dispatch audit replay' tells why.");
                default:
                    await Task.Delay(Glance, cancellation);
                    break;
            }
        }
    }

    private async Task FetchFirstRouteAsync(DayPlan plan, CancellationToken cancellation)
    {
        if (plan.Routes.MinBy(route => route.Depart.Seconds) is { } first)
        {
            clock.SkipTo(
                new DayClock(Network.TimeZone, plan.Date).InstantOf(first.Depart) - Duration.FromMinutes(Network.Vault.ReleaseMinutes));
            var sheet =
                await api.GetAsync(api.As(Role.Driver, first.Vehicle), ApiClient.Day(plan.Date, "routes", first.Vehicle), cancellation);
            int stops = sheet.GetProperty("stops").GetArrayLength();
            tell($"{plan.Date:uuuu-MM-dd}: the crew of {first.Vehicle} fetched a route of {Plural.Of(stops, "stop")}.");
        }
    }
}
