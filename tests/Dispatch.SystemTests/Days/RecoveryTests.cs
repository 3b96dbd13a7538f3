using Dispatch.App.Demo;
using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using MassTransit;
using static Dispatch.SystemTests.Town;

namespace Dispatch.SystemTests;

/// <summary>Risk is not running at first, so Monday stays in planning and a test can play Risk's part.</summary>
public sealed class RecoveryTests(Servers servers) : IAsyncLifetime
{
    private static readonly Scenario Pair =
        ScenarioFile.Parse(Json(sites: 2, days: 2).Insert(1, """ "policy": "shortest", """));

    private Installation _dispatch;

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        _dispatch = await Installation.StartAsync(servers, Pair, ServiceNames.Intake, ServiceNames.Publishing);
        await _dispatch.Api.PostAndCloseAsync(Pair.Days[0]);
        await _dispatch.Api.PlanOnceAsync(Monday, "planning");
    }

    public ValueTask DisposeAsync() => _dispatch.DisposeAsync();

    [Fact]
    public async Task A_planning_lost_with_its_process_restarts_from_the_store_under_the_same_commitment()
    {
        await _dispatch.RestartAsync();

        await _dispatch.Api.PlanOnceAsync(Monday, "published");
        (await _dispatch.StoredAsync<DrawCommitted>()).ShouldHaveSingleItem();
        (await _dispatch.StoredAsync<PlanningStarted>()).Select(started => started.Attempt).ShouldBe([1, 2]);
    }

    [Fact]
    public async Task A_closing_that_Publishing_never_heard_is_relayed_after_a_restart()
    {
        await _dispatch.RestartAsync(ServiceNames.Intake);
        await _dispatch.Api.PostAndCloseAsync(Pair.Days[1]);

        await _dispatch.RestartAsync();

        await Eventually.GetAsync(_dispatch.StoredAsync<PlanDrawn>, drawn => drawn.Any(plan => plan.Date == Tuesday));
    }

    [Fact]
    public async Task Repeated_and_rival_messages_publish_a_day_once()
    {
        var closed = (await _dispatch.StoredAsync<DayClosed>()).Single();
        var (run, one, other) = (await RunAsync(), await LotteryAsync(1, 2), await LotteryAsync(2, 1));

        await Task.WhenAll(new[] { one, other, one }.Select(lottery => DeliverAsync(new LotterySettled(run, 1, lottery))));
        await DeliverAsync(new DemandsClosed("V", Monday, closed.Closing, closed.Network, closed.Demands, closed.Editors));

        (await _dispatch.StoredAsync<DayReceived>()).ShouldHaveSingleItem();
        (await _dispatch.StoredAsync<RoutesPublished>()).ShouldHaveSingleItem();
    }

    [Fact]
    public async Task At_the_deadline_the_draw_is_from_the_latest_round_and_says_so()
    {
        await DeliverAsync(new LotteryProposed(await RunAsync(), 2, await LotteryAsync(2, 1)));
        await DeliverAsync(new LotteryProposed(await RunAsync(), 1, await LotteryAsync(1, 2)));

        _dispatch.SkipTo(Monday, 7, 30);

        var published = await _dispatch.Api.PlanOnceAsync(Monday, "published");
        published.Body.GetProperty("provisional").GetBoolean().ShouldBeTrue();
        published.Plan.Routes.Single().Stops.Select(stop => stop.Site).ShouldBe(["B2", "B1"]);
    }

    [Fact]
    public async Task A_faulty_lottery_is_never_published_and_three_of_them_fail_the_day()
    {
        foreach (int[] places in new int[][] { [1, 1, 2], [1, 7], [1, 2, 2] })
        {
            var settled = new LotterySettled(await RunAsync(), 1, await LotteryAsync(places));
            await DeliverAsync(settled);
            await DeliverAsync(settled);
        }

        (await _dispatch.Api.PlanAsync(Monday))["status"].ShouldBe("failed");
        (await _dispatch.StoredAsync<LotteryRefused>()).Count.ShouldBe(3);
        (await _dispatch.StoredAsync<PlanDrawn>()).ShouldBeEmpty();
    }

    [Fact]
    public async Task A_message_a_blob_or_an_event_of_a_newer_format_is_refused_by_name()
    {
        var (run, blobs) = (await RunAsync(), _dispatch.Get<BlobStore>());
        await _dispatch.Get<IBus>().Publish(
            new LotterySettled(run, 1, await LotteryAsync(1, 2)), sent => sent.Headers.Set(MessageFormat.Header, "2"), Cancellation);
        string newer = await blobs.StoreAsync(run.Planning, """{"format":3,"value":[]}"""u8.ToArray(), Cancellation);
        await _dispatch.Get<IBus>().Publish(new LotterySettled(run, 1, newer), Cancellation);

        var parked = await Eventually.GetAsync(() => _dispatch.Get<ParkedMessages>().ListAsync(Cancellation), list => list.Count == 2);
        parked.ShouldContain(message => message.Failure.Contains("The message LotterySettled is of format 2"));
        parked.ShouldContain(message => message.Failure.Contains("The stored Settlement is of format 3"));
        (await _dispatch.StoredAsync<PlanDrawn>()).ShouldBeEmpty();

        await _dispatch.Store.Database.ScalarAsync(
            """update intake.mt_events set headers = headers || '{"format": "4"}' where type = 'day-closed'""", [], Cancellation);
        var refused = await _dispatch.Api.PostDemandAsync(Tuesday, "B1");
        refused.Refusal.ShouldBe((503, "newer-format"));
        refused["detail"].ShouldStartWith("The event 'day-closed' is of format 4");
    }

    [Fact]
    public async Task The_demands_of_a_cancelled_day_can_be_read_and_imported_into_the_next()
    {
        var (api, dispatcher) = (_dispatch.Api, _dispatch.Api.As(Role.Dispatcher));
        (await api.DecideAsync(dispatcher, Monday, "cancellation", new { reason = "Snow." }))["status"].ShouldBe("cancelled");

        string demands = (await api.CallAsync(dispatcher, HttpMethod.Get, ApiClient.Day(Monday, "demands"))).Body.GetRawText();
        (await api.CallAsync(dispatcher, HttpMethod.Post, "/imports/demands?date=2027-01-05", demands))["added"].ShouldBe("2");
    }

    private async Task<PlanningRun> RunAsync()
    {
        var started = (await _dispatch.StoredAsync<PlanningStarted>())[^1];
        return new("V", Monday, started.Planning, started.Attempt, started.Brief);
    }

    private async Task<string> LotteryAsync(params int[] places)
    {
        var plan = new RoundPlan([places, [], []], 1);
        int[] way = [0, .. places.Where(place => place < Pair.Network.Places), 0];
        int metres = way.Zip(way.Skip(1), Pair.Network.Travel.Metres).Sum();
        var settled = new Settlement(1, Policy.Shortest, metres, [plan]) { Shortest = plan };
        return await _dispatch.Get<BlobStore>().HoldAsync((await RunAsync()).Planning, settled, default);
    }

    // The receipt comes once the consumer has committed, so no test has to wait for "nothing happens".
    private async Task DeliverAsync<T>(T message)
        where T : class => await _dispatch.Get<IBus>().CreateRequestClient<T>().GetResponse<Receipt>(message);
}
