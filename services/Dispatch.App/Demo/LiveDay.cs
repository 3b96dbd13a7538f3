using System.Text.Json;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using Dispatch.Platform.Time;
using NodaTime;

namespace Dispatch.App.Demo;

/// <summary>
/// One more day after the scenario's, with its last day's demands, left under way for the console: vans are on the road, a change
/// awaits approval, and the next day takes demands. The crews go on reporting, all but the one whose part the visitor may play.
/// </summary>
internal sealed class LiveDay(Scenario scenario, ApiClient api, Rehearsal rehearsal, RehearsalClock clock)
{
    // Long enough for a visitor to find the change before its van leaves.
    private const int NoticeSeconds = 45 * 60;
    private readonly Crews _crews = new(scenario.Network, api, clock);
    private (LocalDate Date, Mishaps Mishaps, string VisitorsVan)? _underWay;

    private Caller Dispatcher => api.As(Role.Dispatcher);

    /// <returns>Someone to be in each role.</returns>
    public async Task<IReadOnlyList<Caller>> BeginAsync(CancellationToken cancellation)
    {
        Role[] roles = [Role.Dispatcher, Role.Approver, Role.Auditor, Role.Admin, Role.Teller, Role.Manager];
        Caller[] office = [.. roles.Select(role => api.As(role))];
        if (scenario.Days.LastOrDefault(day => day.Demands.Count > 0) is not { } usual || NextAfter(scenario.Days[^1].Date) is not { } date
            || (await rehearsal.PlayAsync(usual with { Date = date }, cancellation)).Routes is not [_, ..] routes)
        {
            return office;
        }

        var first = routes.MinBy(route => route.Depart.Seconds)!;
        var last = routes.MaxBy(route => route.Depart.Seconds)!;
        int[] starts = [.. routes.SelectMany(route => route.Stops).Select(stop => stop.Start.Seconds).Order()];
        int seconds = Math.Max(first.Depart.Seconds, Math.Min(starts[starts.Length * 2 / 5], last.Depart.Seconds - NoticeSeconds));
        var gone =
            routes.Where(route => route.Depart.Seconds <= seconds).OrderByDescending(route => route.Stops[^1].Start.Seconds).ToList();
        var late = gone.Skip(1).FirstOrDefault(route => route.Stops[0].Start.Seconds + Mishaps.LateSeconds <= seconds);
        var mishaps = new Mishaps(LateVan: late?.Vehicle, ClosedSite: first.Stops[0].Site);
        var now = new DayClock(scenario.Network.TimeZone, date).InstantOf(new(seconds));

        // The vans that are still at the vault are the visitor's to pack and load.
        var made = gone.SelectMany(route => route.Stops).Where(stop => stop.Start.Seconds <= seconds && stop.Site != mishaps.ClosedSite);
        _crews.Counterparts = new(ShortSite: made.MinBy(stop => stop.Start.Seconds)?.Site, Until: now);
        await _crews.TakeAsync(date, mishaps, cancellation);
        await _crews.DriveUntilAsync(now, cancellation);
        clock.SkipTo(now);
        _underWay = (date, mishaps, gone[0].Vehicle);

        await ProposeChangeAsync(date, last, cancellation);
        var stops = gone[0].Stops;
        string branch = stops.LastOrDefault(stop => usual.Demands.Any(demand => demand.Site == stop.Site), stops[^1]).Site;
        foreach (var demand in usual.Demands.Where((demand, at) => at % 3 > 0 && demand.Site != branch))
        {
            string path = ApiClient.Day(NextAfter(date)!.Value, "demands", demand.Site);
            await SendAsync(api.As(Role.Branch, demand.Site), HttpMethod.Put, path, demand, cancellation);
        }

        return [.. office, api.As(Role.Branch, branch), api.As(Role.Driver, gone[0].Vehicle)];
    }

    public async Task RunAsync(CancellationToken cancellation)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(15));
        while (_underWay is var (date, mishaps, visitorsVan) && await timer.WaitForNextTickAsync(cancellation))
        {
            try
            {
                await _crews.TakeAsync(date, mishaps, cancellation);
                _crews.Leave(visitorsVan);
                await _crews.DriveUntilAsync(clock.GetCurrentInstant(), cancellation);
            }
            catch (HttpRequestException)
            {
                // The visitor changed a route just then. The next tick takes it afresh.
            }
        }
    }

    private LocalDate? NextAfter(LocalDate date) => Enumerable.Range(1, 366).Select(days => (LocalDate?)date.PlusDays(days))
        .FirstOrDefault(next => scenario.Network.Vault.ShiftOn(next!.Value) is not null);

    private async Task ProposeChangeAsync(LocalDate date, Route route, CancellationToken cancellation)
    {
        // As a dispatcher would: preview some moves, and submit the one that adds least to the worst-case loss.
        string path = ApiClient.Day(date, "overrides");
        var previews = new List<(object Move, double Loss)>();
        foreach (var (at, stop) in route.Stops.Index().Skip(1))
        {
            var move = new { stop.Site, route.Vehicle, Position = at, Reason = "The branch asked to be served earlier." };
            if (await SendAsync(Dispatcher, HttpMethod.Post, $"{path}?preview=true", move, cancellation) is { } effect
                && effect.TryGetProperty("after", out var after))
            {
                previews.Add((move, after.TryGetProperty("worstCaseLoss", out var loss) ? loss.GetDouble() : 0));
            }
        }

        if (previews.Count > 0)
        {
            await SendAsync(Dispatcher, HttpMethod.Post, path, previews.MinBy(preview => preview.Loss).Move, cancellation);
        }
    }

    // Null on a refusal, which is no fault here: a scenario's cut-off or hours may leave no room for the request.
    private async Task<JsonElement?> SendAsync(Caller caller, HttpMethod method, string path, object body, CancellationToken cancellation)
    {
        using var answer = await api.TrySendAsync(caller, method, path, body, cancellation);
        return answer.IsSuccessStatusCode ? JsonElement.Parse(await answer.Content.ReadAsStringAsync(cancellation)) : null;
    }
}
