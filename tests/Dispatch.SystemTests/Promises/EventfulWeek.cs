using System.Text.Json.Nodes;
using Dispatch.App.Commands;
using Dispatch.App.Demo;
using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Operations;
using MassTransit;
using Microsoft.Extensions.Configuration;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Makes a release's stored history: one week, lived through the API, in which every kind of event happens.</summary>
public sealed class EventfulWeek(Servers servers) : IAsyncLifetime
{
    private static readonly Scenario Week = WithEarlierDay(Town.Json(sites: 5, days: 6));
    private static readonly VehicleDay HomeEarly = new("van-3", Until: ClockTime.At(16, 30), Note: "A service at the garage");
    private static readonly object Why = new { reason = "For the record" };

    private Installation _dispatch;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    private ApiClient Api => _dispatch.Api;

    public async ValueTask InitializeAsync()
    {
        _dispatch = new Installation(servers, await servers.NewDatabaseAsync(), Week);
        await _dispatch.RestartAsync(ServiceNames.Intake, ServiceNames.Publishing, "console");
        await PeopleHistory.LiveThroughAsync(_dispatch);
        await _dispatch.Rehearsal().SetNetworkAsync(default);
    }

    public ValueTask DisposeAsync() => _dispatch.DisposeAsync();

    [Fact(Explicit = true)]
    public async Task Is_recorded_under_this_release_s_version()
    {
        var history = new StoredHistory(typeof(DispatchCommand).Assembly.GetName().Version.ToString(3));
        Directory.Exists(history.Folder).ShouldBeFalse("A released history is never made again. Raise the version.");

        var monday = await PlanPastAFaultyLotteryAsync(Week.Days[0]);
        await DriveWithMishapsAsync(monday);
        await PlanFromLeftoversAndHearLateNewsAsync(Week.Days[1], monday);
        await new EventfulCustody(Api, Week.Days[1].Date).HandOverAsync();
        await SendAsync(Put, ApiClient.Day(Week.Days[2].Date, "fleet"), new { vehicles = new VehicleDay[] { HomeEarly } });
        await ArgueOverWaiversAsync(Week.Days[2]);
        await HireAVanAndCancelForAStormAsync(Week.Days[2].Date);
        await CloseJustAsItIsCancelledAsync(Week.Days[3]);
        await PostponeAndReopenAsync(Week.Days[4].Date, Week.Days[5].Date);
        await MachineEpisode.PlayAsync(_dispatch, Week, Week.Days[5]);
        await _dispatch.PlayAsync(5);
        await EventfulMap.SendTwoMapsAsync(_dispatch);
        await Api.PostDemandAsync(Town.Monday.PlusWeeks(1), "B1");
        await Eventually.GetAsync(_dispatch.AuditAsync, audit => audit.DrawsSealed == 2);

        (await _dispatch.AuditAsync()).Faults.ShouldBeEmpty();
        var stored = await StoredHistory.AllEventsAsync(_dispatch.Get<JournalReader>(), Cancellation).ToListAsync(Cancellation);
        StoredHistory.KindsMissingFrom(stored).ShouldBeEmpty();
        Directory.CreateDirectory(history.Folder);
        (await _dispatch.CommandAsync("audit", "export", "--vault", "V", "--out", history.Export)).ExitCode.ShouldBe(0);
        (await _dispatch.CommandAsync("backup", "--out", history.Backup)).ExitCode.ShouldBe(0);
        File.Copy(new AuditKeys(servers.Data).PublicFile, history.Key);
    }

    private static Scenario WithEarlierDay(string town)
    {
        // On a map, so that a map and paths are stored too. The week's story needs vans that leave as the vault opens.
        var file = JsonNode.Parse(town);
        TownMap.MoveOn(file);
        file["rules"]["watchMinutes"] = 0;
        file["sites"][3]["kind"] = "atm";
        file["history"] = JsonNode.Parse("""
            [{"date": "2027-01-01",
              "routes": [{"vehicle": "van-1", "depart": "11:00", "stops": [{"site": "B1", "start": "11:10"}], "return": "11:25"}]}]
            """);
        return ScenarioFile.Parse(file.ToJsonString());
    }

    // Risk is not running yet, so the first lottery can be one that visits a site twice.
    private async Task<DayPlan> PlanPastAFaultyLotteryAsync(DayDemands day)
    {
        _dispatch.Get<IConfiguration>()["Webhooks:Allowed"] = _dispatch.Url;
        await SendAsync(Put, "/webhooks/core", new { url = $"{_dispatch.Url}/hooks" });
        await SendAsync(Delete, "/webhooks/core");
        await SendAsync(Put, "/closures/works", new { lat = 41.501, lon = 0.011, from = day.Date, reason = "Works" });
        await Api.PostDemandAsync(day.Date, "B1");
        await Api.PostDemandAsync(day.Date, "B2");
        await SendAsync(Delete, ApiClient.Day(day.Date, "demands", "B2"));
        await Api.PostAndCloseAsync(day);
        var started = await LatestAsync<PlanningStarted>();
        string faulty = await _dispatch.Get<BlobStore>()
            .HoldAsync(started.Planning, new Settlement(1, Policy.Shortest, 1, [new([[1, 1], [], []], 1)]), Cancellation);
        var run = new PlanningRun("V", day.Date, started.Planning, started.Attempt, started.Brief);
        await DeliverAsync(new LotterySettled(run, 1, faulty));
        await _dispatch.RestartAsync();
        return (await Api.PlanOnceAsync(day.Date, "published")).Plan;
    }

    private async Task DriveWithMishapsAsync(DayPlan plan)
    {
        var (route, clock) = (plan.Routes.MaxBy(route => route.Stops.Count), new DayClock(DateTimeZone.Utc, plan.Date));
        string spare = Week.Network.Vehicles.First(van => van.Id != route.Vehicle).Id;
        await SendAsync(Delete, "/closures/works");
        await SendAsync(Put, ApiClient.Day(plan.Date, "routes", route.Vehicle, "crew"), new { members = new[] { "Driver", "Guard" } });
        await SendAsync(Post, ApiClient.Day(plan.Date, "overrides"), new { site = route.Stops[0].Site, vehicle = spare, reason = "Asked" });
        await SendAsync(Post, ApiClient.Day(plan.Date, "rejection"), Why, Role.Approver);
        _dispatch.Clock.SkipTo(clock.InstantOf(route.Depart) - Duration.FromMinutes(5));
        await LatestAsync<TripAlertRaised>();

        var (crews, mishaps) = (new Crews(Week.Network, Api, _dispatch.Clock), new Mishaps(route.Vehicle, route.Stops[^1].Site));
        await crews.TakeAsync(plan.Date, mishaps, Cancellation);
        await crews.DriveUntilAsync(Instant.MaxValue, Cancellation);
        await SendAsync(
            Post, ApiClient.Day(plan.Date, "incidents"), new { kind = "link-closed", from = "B1", to = "B2", reason = "Works" });
        await SendAsync(Put, ApiClient.Day(plan.Date, "emergencies", route.Stops[0].Site), new { deliver = 5000, reason = "A run" });
        await Api.DecideAsync(Api.As(Role.Approver), plan.Date, "approval");
        await crews.TakeAsync(plan.Date, new(), Cancellation);
        await crews.DriveUntilAsync(Instant.MaxValue, Cancellation);
        await LatestAsync<LeftoversReceived>();
    }

    private async Task PlanFromLeftoversAndHearLateNewsAsync(DayDemands day, DayPlan before)
    {
        await SendAsync(Put, "/standing-demands/B3", new { deliver = 300, weekdays = new[] { "tuesday" } });
        await SendAsync(Delete, ApiClient.Day(day.Date, "demands", "B3"));
        await SendAsync(Delete, "/standing-demands/B3");
        var plan = await _dispatch.Rehearsal().PlayAsync(day, Cancellation);

        // Yesterday's crew now says that it came at the very time that is planned for today.
        string twiceVisited = before.Routes.MaxBy(route => route.Stops.Count).Stops[0].Site;
        var visit = plan.Routes.SelectMany(route => route.Stops).First(stop => stop.Site != twiceVisited);
        string van = before.Routes.Single(route => route.Stops.Any(stop => stop.Site == visit.Site)).Vehicle;
        await Api.SendAsync(
            Api.As(Role.Driver, van), Put, ApiClient.Day(before.Date, "routes", van, "stops", visit.Site),
            new { start = visit.Start, delivered = 1 }, Cancellation);
    }

    private async Task ArgueOverWaiversAsync(DayDemands day)
    {
        await SendAsync(Patch, "", new { rules = new { firstLegMinutes = 1 } });
        await AwaitApprovalAsync(day);
        await SendAsync(Post, ApiClient.Day(day.Date, "replan"), Why);
        await Api.PlanOnceAsync(day.Date, "awaiting-approval");
        _dispatch.SkipTo(day.Date, 7, 31);
        await LatestAsync<AlertRaised>();
        await SendAsync(Post, ApiClient.Day(day.Date, "approval"), Why, Role.Approver);
    }

    private async Task HireAVanAndCancelForAStormAsync(LocalDate date)
    {
        await SendAsync(Put, ApiClient.Day(date, "vehicles", "hired"), new { cashLimit = 60_000, reason = "Hired" });
        await SendAsync(Post, ApiClient.Day(date, "incidents"), new { kind = "van-out-of-service", vehicle = "hired", reason = "A tyre" });
        await SendAsync(Put, ApiClient.Day(date, "vehicles", "hired"), Why);
        await SendAsync(Post, ApiClient.Day(date, "cancellation"), Why);
    }

    // Each service runs alone in turn, so that neither hears of the other's decision in time.
    private async Task CloseJustAsItIsCancelledAsync(DayDemands day)
    {
        await AwaitApprovalAsync(day);
        await SendAsync(Post, ApiClient.Day(day.Date, "rejection"), Why, Role.Approver);
        await LatestAsync<DayOpenedAgain>();
        await _dispatch.RestartAsync(ServiceNames.Publishing);
        await SendAsync(Post, ApiClient.Day(day.Date, "cancellation"), Why);
        await _dispatch.RestartAsync(ServiceNames.Intake);
        await SendAsync(Post, ApiClient.Day(day.Date, "close"));
        await _dispatch.RestartAsync();
        await LatestAsync<DayDropped>();
        await SendAsync(Patch, "", new { rules = Week.Network.Rules });
    }

    // An order for a holiday goes with the close of the day after, which is published and then taken back.
    private async Task PostponeAndReopenAsync(LocalDate holiday, LocalDate wrong)
    {
        var old = Week.Network;
        var vault = old.Vault with { Hours = old.Vault.Hours with { Holidays = [holiday] } };
        using var network = new MemoryStream();
        ScenarioFile.WriteNetwork(network, new Network(old.TimeZone, vault, old.Sites, old.Vehicles, old.Travel));
        await SendAsync(Put, "", network.ToArray());
        await Api.PostDemandAsync(holiday, "B2");
        await SendAsync(Patch, "", new { currency = "EUR", rates = new { GBP = 1.16 } });
        await SendAsync(Put, ApiClient.Day(wrong, "demands", "B3"), new
        {
            reference = "PO-17",
            lines = new[] { new { kind = "deliver", currency = "GBP", denomination = 20, count = 100 } },
        });
        await SendAsync(Patch, "", new { rates = new { GBP = 1.2 } });
        await SendAsync(Post, ApiClient.Day(wrong, "close"));
        await Eventually.GetAsync(() => Api.PlanAsync(wrong), plan => plan["version"] is not null);
        await SendAsync(Post, ApiClient.Day(wrong, "approval"), Why, Role.Approver);
        await SendAsync(Post, ApiClient.Day(wrong, "reopening"), Why);
        await SendAsync(Post, ApiClient.Day(wrong, "rejection"), Why, Role.Approver);
        await SendAsync(Post, ApiClient.Day(wrong, "reopening"), Why);
        await SendAsync(Post, ApiClient.Day(wrong, "approval"), Why, Role.Approver);
        await LatestAsync<CloseTakenBack>();
    }

    private async Task AwaitApprovalAsync(DayDemands day)
    {
        _dispatch.SkipTo(day.Date, 6);
        await Api.PostAndCloseAsync(day);
        await Api.PlanOnceAsync(day.Date, "awaiting-approval");
    }

    private async Task SendAsync(HttpMethod method, string path, object body = null, Role role = Role.Dispatcher) =>
        await Api.SendAsync(Api.As(role), method, path, body, Cancellation);

    private async Task DeliverAsync(LotterySettled message) =>
        await _dispatch.Get<IBus>().CreateRequestClient<LotterySettled>().GetResponse<Receipt>(message, Cancellation);

    private async Task<T> LatestAsync<T>() => (await Eventually.GetAsync(_dispatch.StoredAsync<T>, stored => stored.Count > 0))[^1];
}
