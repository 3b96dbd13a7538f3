using System.Text.Json;
using Dispatch.Api.Custody;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>
/// The demo's days after their publication. Crews drive just what was planned, and mishaps come only on the last day, so that each
/// plan as first published still answers the scenario and the plans before it.
/// </summary>
internal sealed class DrivenDays(Network network, ApiClient api, RehearsalClock clock, Action<string> tell)
{
    private readonly Crews _crews = new(network, api, clock);

    private Caller Dispatcher => api.As(Role.Dispatcher);

    /// <summary>
    /// Drives until the next day's demands are due, and declines the leftovers that the scenario does not have on that day.
    /// </summary>
    public async Task DriveAsync(DayPlan plan, DayDemands next, CancellationToken cancellation)
    {
        await _crews.TakeAsync(plan.Date, new(), cancellation);
        await _crews.DriveUntilAsync(Rehearsal.StartOf(network, next.Date), cancellation);
        tell($"{plan.Date:uuuu-MM-dd}: the crews acknowledged {Plural.Of(plan.Routes.Count, "route")}, and reported them as planned.");
        foreach (string site in plan.Unserved.Select(left => left.Site).Except(next.Demands.Select(demand => demand.Site)))
        {
            while (!(await api.GetAsync(Dispatcher, ApiClient.Day(next.Date, "postings"), cancellation))
                .GetProperty("carriedOver").EnumerateArray().Any(carried => carried.GetString() == site))
            {
                await Task.Delay(TimeSpan.FromMilliseconds(50), cancellation);
            }

            await api.SendAsync(Dispatcher, HttpMethod.Delete, ApiClient.Day(next.Date, "demands", site), null, cancellation);
        }
    }

    public async Task DriveLastAsync(DayPlan plan, DayDemands day, CancellationToken cancellation)
    {
        // The mishaps begin with the first van out, so that the others are still there to answer its emergency.
        if (plan.Routes.OrderBy(route => route.Depart.Seconds).ToList() is [var first, ..] routes)
        {
            var mishaps = new Mishaps(first.Vehicle, routes[^1].Stops[^1].Site, routes.ElementAtOrDefault(1)?.Vehicle);
            var call = new DayClock(network.TimeZone, day.Date)
                .InstantOf(first.Stops[0].Start) + Duration.FromSeconds(Mishaps.LateSeconds + 60);
            string shortSite = routes[^1].Stops[0].Site;
            _crews.Counterparts = new(shortSite, Until: Instant.MaxValue);
            await _crews.TakeAsync(day.Date, mishaps, cancellation);
            await _crews.DriveUntilAsync(call, cancellation);
            tell($"{day.Date:uuuu-MM-dd}: {mishaps.LateVan} is running late, and {mishaps.ClosedSite} will be found shut.");
            if (call + Duration.FromMinutes(5) < DayTimes.Of(network.TimeZone, network.Vault, day.Date).Closes)
            {
                var caller = day.Demands.FirstOrDefault(demand => demand.Site == first.Stops[0].Site, day.Demands[0]);
                await CallEmergencyAsync(day.Date, caller, cancellation);
                await _crews.TakeAsync(day.Date, mishaps, cancellation);
            }
        }

        await _crews.DriveUntilAsync(Instant.MaxValue, cancellation);
        var progress = await api.GetAsync(Dispatcher, ApiClient.Day(day.Date, "progress"), cancellation);
        int differences =
            progress.GetProperty("alerts").EnumerateArray().Count(alert => alert.GetProperty("kind").GetString() == "cash-difference");
        tell($"{day.Date:uuuu-MM-dd}: the vans are back. Cash differences: {differences}. Rules broken on the road: "
            + $"{progress.GetProperty("breaches").GetArrayLength()}. "
            + $"Left for the next day: {progress.GetProperty("leftOver").GetArrayLength()}.");
        await ResolveCasesAsync(day.Date, cancellation);
    }

    private async Task ResolveCasesAsync(LocalDate date, CancellationToken cancellation)
    {
        var manager = api.As(Role.Manager);
        var listed = await api.GetAsync(manager, $"/discrepancies?from={date:uuuu-MM-dd}&to={date:uuuu-MM-dd}", cancellation);
        var cases = listed.Deserialize<Discrepancy[]>(DomainJson.Options)!;
        tell($"{date:uuuu-MM-dd}: the teller packed, loaded and counted, and the branches confirmed. Cases opened: {cases.Length}.");
        foreach (var each in cases)
        {
            var resolution = new { reason = "A rehearsed loss." };
            await api.SendAsync(manager, HttpMethod.Post, $"/discrepancies/{each.Id}/resolution", resolution, cancellation);
            tell($"{date:uuuu-MM-dd}: a manager resolved the case of the {DomainJson.NameOf(each.Kind)} at {each.Site ?? each.Vehicle}.");
        }
    }

    private async Task CallEmergencyAsync(LocalDate date, Demand demand, CancellationToken cancellation)
    {
        var body = new { deliver = Math.Round(Math.Max(demand.Deliver, demand.Collect) / 2, 2), reason = "A rehearsed run on the branch." };
        var view = await api.SendAsync(Dispatcher, HttpMethod.Put, ApiClient.Day(date, "emergencies", demand.Site), body, cancellation);
        if (view.GetProperty("status").GetString() == "awaiting-approval")
        {
            // A van may move on in the meantime. The change is then refused, and waits like any other.
            (await api.TrySendAsync(api.As(Role.Approver), HttpMethod.Post, ApiClient.Day(date, "approval"), null, cancellation)).Dispose();
        }

        tell($"{date:uuuu-MM-dd}: an emergency at {demand.Site}. Routes changed in version {view.GetProperty("version")}: "
            + $"{view.GetProperty("change").GetProperty("vehicles").GetArrayLength()}.");
    }
}
