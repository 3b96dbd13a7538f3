using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Api.Operations;
using Dispatch.Domain;
using Dispatch.Domain.Checking;
using Dispatch.Domain.Days;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Domain.Risk.Targets;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing;
using Dispatch.Publishing.Closures;
using Dispatch.Publishing.Operations.Decisions;
using Dispatch.Publishing.Planning.State;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>Closed streets, and the paths of changes, on a grid of streets.</summary>
[Collection(nameof(SharedSystem))]
public sealed class ClosureTests(SharedSystem system)
{
    [Fact]
    public async Task No_repair_move_or_later_plan_drives_a_closed_street()
    {
        using var vault = await system.VaultAsync(sites: 5, days: 2, TownMap.MoveOn);
        var api = vault.Api;
        await vault.PublishAsync();
        var plan = (await api.PlanAsync(vault.Date())).Plan;
        Task<Answer> CallAsync(HttpMethod method, string path, object body = null) =>
            api.CallAsync(api.As(Role.Dispatcher), method, path, body);
        var piece = ThroughPiece(plan.Paths, vault.Scenario.Network);
        var closure = new { piece.Middle.Lat, piece.Middle.Lon, from = vault.Date(0), until = vault.Date(1), reason = "A burst main" };

        (await CallAsync(Put, "/closures/main", closure with { Lat = 10 })).Refusal.ShouldBe((409, "no-street"));
        (await CallAsync(Put, "/closures/main", closure with { until = vault.Date().PlusDays(-1) })).Status.ShouldBe(400);
        var listed = (await CallAsync(Put, "/closures/main", closure)).Body.Deserialize<ClosureList>(DomainJson.Options);
        listed.Closures.Single().Street.Name.ShouldNotBeNull();

        var repaired = await vault.InForceAsync(0, await api.PlanAsync(vault.Date()));
        (repaired["version"], repaired.Plan.Unserved.Count).ShouldBe(("2", 0));
        repaired.Plan.Paths.SelectMany(PiecesOf).ShouldNotContain(piece);
        var after = repaired.Plan;
        after.AmbushLoss.Value.ShouldBe(((0.6 * after.KerbLoss) + (0.3 * after.StreetLoss) + (0.1 * after.WorstCaseLoss)).Value, 0.01);
        (await CallAsync(Put, "/closures/main", closure)).Status.ShouldBe(200);

        (await vault.DispatcherAsync(Put, 0, "vehicles/spare", new { cashLimit = 60_000, reason = "Hired" }))["version"].ShouldBe("2");
        var move = new { site = "B1", vehicle = "spare", reason = "Its manager asks" };
        var preview = (await vault.DispatcherAsync(Post, 0, "overrides?preview=true", move))
            .Body.Deserialize<MoveEffect>(DomainJson.Options);
        (await vault.DispatcherAsync(Post, 0, "overrides", move)).Status.ShouldBe(200);
        var moved = (await vault.InForceAsync(0, await api.PlanAsync(vault.Date()))).Plan;
        moved.Paths.SelectMany(PiecesOf).ShouldNotContain(piece);
        preview.After.StreetLoss.Value.ShouldBeGreaterThan(0);
        (await vault.DispatcherAsync(Get, 0, "routes/spare")).Status.ShouldBe(200);
        (await vault.DispatcherAsync(Get, 0, "risk")).Status.ShouldBe(200);

        await vault.PublishAsync(1);
        (await vault.DispatcherAsync(Get, 1, "plan?include=lottery")).Plan.Paths.SelectMany(PiecesOf).ShouldNotContain(piece);
        (await CallAsync(Delete, "/closures/main")).Status.ShouldBe(204);
        (await CallAsync(Get, "/closures"))["closures"].ShouldBe("[]");
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task The_checker_refuses_a_change_with_no_path_or_a_false_one_or_a_closed_street_ahead()
    {
        var day = await OneSiteAsync("seed");
        var before = day.Situation;
        var trip = day.Replan(Decision.Nothing).Changed.Single();
        string Faults(PlanningDay rules, Situation situation, params Trip[] changed) =>
            string.Join(' ', PlanChecker.CheckChange(rules, situation, changed, []).Select(fault => fault.Cause));

        Faults(day.Rules, before, trip with { ReturnPath = null }).ShouldContain(WhyFaulty.NoPath("B1", "V").Text);
        var swapped = day.Rules.Paths.Zip(day.Rules.Paths.Reverse(), (path, other) => path with { Line = other.Line });
        Faults(day.Rules.With([.. swapped]), before, trip).ShouldContain(WhyFaulty.PathNotOnMap().Text);
        var closed = day.Situation with { ClosedStreets = [ThroughPiece(day.Rules.Paths, day.Rules.Network).Middle] };
        Faults(day.Rules, closed).ShouldBe(WhyFaulty.ClosedStreet().Text);
    }

    [Fact]
    public async Task A_new_leg_is_drawn_among_several_paths_and_a_site_on_a_closed_street_waits_until_it_opens()
    {
        List<string> waysOut = [];
        for (int seed = 0; seed < 12; seed++)
        {
            var drawn = await OneSiteAsync($"{seed}");
            int path = drawn.Replan(Decision.Nothing).Changed.Single().Stops[0].Path.Value;
            waysOut.Add(drawn.Rules.Paths[path].Line);
        }

        waysOut.Distinct().Count().ShouldBeGreaterThan(2);

        var day = await OneSiteAsync("seed");
        day.Replan(Decision.Nothing);
        var kerb = EncodedLine.Decode(waysOut[0])[^1].Position;
        day.Replan(day.Day.Record(new ClosuresApplied([kerb], "", ""))).Plan.Unserved.Single().Code.ShouldBe("street-closed");
        day.Replan(day.Day.Record(new ClosuresApplied([], "", ""))).Unserved.ShouldBeEmpty();
    }

    [Fact]
    public void A_day_that_is_being_planned_starts_afresh_if_a_closure_concerns_its_date()
    {
        var date = Town.Monday;
        var network = Town.Of(1).Network;
        var received = new DayReceived(date, 1, "", [], [], DayTimes.Of(network.TimeZone, network.Vault, date), "UTC");
        var book = new VaultBook("V").After(received).After(new DrawCommitted(date, Guid.NewGuid(), "", default, default));
        var closure = new StreetClosed("main", 1, 2, date, date, "A burst main", "sara");

        ClosureRules.Close(book, closure).Events[^1].ShouldBeOfType<PlanningAbandoned>();
        ClosureRules.Close(book, closure with { From = Town.Tuesday, Until = Town.Tuesday }).Events.Count.ShouldBe(1);
    }

    // A day on the map whose one demand is still to be placed.
    private static async Task<ChangingDay> OneSiteAsync(string seed)
    {
        var town = JsonNode.Parse(Town.Json(sites: 1, days: 1));
        TownMap.MoveOn(town);
        var scenario = await TownMap.MappedAsync(ScenarioFile.Parse(town.ToJsonString()));
        var empty = new PlanningDay(scenario.Network, Town.Monday, [], History.None);
        var day = new ChangingDay(empty, RepairTests.Published(empty, [])) { Seed = seed };
        day.Day = day.Day.After(EmergencyRules.Post(day.Day, scenario.Network, new(new("B1", 5, 0), ""), "").Events);
        return day;
    }

    private static IEnumerable<Piece> PiecesOf(StreetPath path)
    {
        var nodes = EncodedLine.Decode(path.Line)[1..^1];
        return nodes.Zip(nodes.Skip(1), Piece.Between);
    }

    // The driven piece that is furthest from any place, so that closing it cuts none off.
    private static Piece ThroughPiece(IEnumerable<StreetPath> paths, Network network) => paths.SelectMany(PiecesOf)
        .MaxBy(piece => Enumerable.Range(0, network.Places).Min(place => network.PositionAt(place).MetresTo(piece.Middle)));
}
