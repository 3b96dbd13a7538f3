using System.Text.Json;
using Dispatch.App.Samples;
using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Stored;
using Dispatch.Domain.Streets;
using Dispatch.Domain.Time;
using Dispatch.Formats.Plans;
using Dispatch.Intake.Networks;
using Dispatch.Planning.Rounds;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;
using Dispatch.Publishing.Planning.Decisions;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

/// <summary>A network's map and a day's paths, from Intake to an exported audit.</summary>
[Collection(nameof(SharedSystem))]
public sealed class StreetTests(SharedSystem system)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_map_goes_only_with_its_own_travel()
    {
        var mapper = new NetworkMapper(TownMap.Map);
        var estimated = Town.Of(sites: 12, edit: TownMap.MoveOn).Network;
        var mapped = await mapper.MapAsync(estimated, null, Cancellation);
        async Task<IStreets> MapOfAsync(Network network) => (await mapper.MapAsync(network, null, Cancellation)).Streets;
        Network Given(int secondsAdded)
        {
            int[] seconds = [.. mapped.Travel.AllSeconds];
            seconds[^2] += secondsAdded;
            return estimated with { Travel = new(mapped.Places, [.. mapped.Travel.AllMetres], seconds, TravelSource.Given) };
        }

        mapped.Travel.Source.ShouldBe(TravelSource.RoadMap);
        (await MapOfAsync(Given(secondsAdded: 0))).ShouldBe(TownMap.Map);
        (await MapOfAsync(Given(secondsAdded: 1))).ShouldBeNull();
        (await MapOfAsync(Town.Of(sites: 3).Network)).ShouldBeNull();
    }

    [Fact]
    public async Task The_built_in_city_gets_its_map_and_its_lottery_passes_the_checker()
    {
        var city = SampleCity.Create();
        var network = await new NetworkMapper(SampleStreets.Map).MapAsync(city.Network, null, Cancellation);
        var day = new PlanningDay(network, city.Days[0].Date, city.Days[0].Demands, History.None);

        var settled = LocalRounds.Play(day, new(Seconds: 1) { MostSeconds = 30 }, Cancellation);
        var pick = Pick.From(settled, "lottery", Draw.NewSecret(), day);

        pick.Faults.Select(fault => fault.Text).ShouldBeEmpty();
        pick.Plan.StreetLoss.ShouldNotBeNull();
    }

    [Fact]
    public async Task A_new_site_is_measured_on_the_networks_own_map_though_the_server_has_none()
    {
        var before = (await TownMap.MappedAsync(Town.Of(sites: 3, edit: TownMap.MoveOn))).Network;
        var expected = (await TownMap.MappedAsync(Town.Of(sites: 4, edit: TownMap.MoveOn))).Network;

        var edited = SiteChange.Apply(before, expected.Sites, mayEstimate: false);
        var after = await new NetworkMapper().MapAsync(edited, new(before), Cancellation);

        after.Streets.ShouldBe(TownMap.Map);
        after.Travel.AllSeconds.ToArray().ShouldBe(expected.Travel.AllSeconds.ToArray());
    }

    [Fact]
    public async Task A_driver_gets_the_drawn_paths_of_a_trip_from_its_release_with_only_the_streets_near_them()
    {
        using var vault = await system.VaultAsync(sites: 1, days: 1, TownMap.MoveOn);
        await vault.Api.PostAndCloseAsync(vault.Scenario.Days[0]);
        var plan = (await vault.Api.PlanOnceAsync(vault.Date(), "published")).Plan;
        var route = plan.Routes.Single();
        Task<Answer> ReadAsync(string path) => vault.DriverAsync(Get, 0, route.Vehicle, path);

        (await ReadAsync("/paths")).Refusal.ShouldBe((403, "not-released"));
        (await ReadAsync("/trips")).Refusal.ShouldBe((403, "not-released"));
        system.Dispatch.Clock.SkipTo(vault.At(0, route.Depart));
        var paths = (await ReadAsync("/paths?nearby=true")).Body.Deserialize<Api.Operations.TripPaths>(DomainJson.Options);

        paths.Legs.Select(leg => leg.Line).ShouldBe([plan.Paths[route.Stops[0].Path.Value].Line, plan.Paths[route.ReturnPath.Value].Line]);
        paths.Legs.ShouldAllBe(leg => leg.Streets.Count > 0);
        var nearby = paths.Nearby.SelectMany(streets => streets.Lines).SelectMany(EncodedLine.Decode).ToHashSet();
        nearby.Count.ShouldBeInRange(4, (13 * 13) - 1, "the map has 13 by 13 corners");
        (await ReadAsync("/paths?trip=2")).Refusal.ShouldBe((404, "no-route"));
    }

    [Fact]
    public async Task Settings_keep_the_map_and_rules_from_release_1_keep_the_robbers()
    {
        using var vault = await system.VaultAsync(sites: 3, days: 1, TownMap.MoveOn);
        Task<Answer> ChangeAsync(object settings) => vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Patch, "", settings);

        await ChangeAsync(new { rules = new { watchMinutes = 45, robbers = new { street = 2 } }, vault = new { guardedMetres = 250 } });
        var view = await ChangeAsync(new { rules = new { detourPercent = 5 } });

        view["map"].ShouldBe(TownMap.Map.Hash);
        view.Body.GetProperty("vault").GetProperty("guardedMetres").GetInt32().ShouldBe(250);
        view.Body.GetProperty("rules").Deserialize<Rules>(DomainJson.Options)
            .ShouldBe(new Rules { DetourPercent = 5, WatchMinutes = 45, Robbers = new(Street: 2) });
    }

    [Fact]
    public async Task A_plan_carries_its_own_paths_to_the_API_the_exports_and_the_audit()
    {
        using var vault = await system.VaultAsync(sites: 6, days: 1, TownMap.MoveOn);
        var whole = await vault.PublishAsync();
        var plan = (await vault.DispatcherAsync(Get, 0, "plan")).Plan;
        var geoJson = (await vault.DispatcherAsync(Get, 0, "export?format=geojson")).Body;
        await vault.Rehearsal.EndAsync(Cancellation);

        static List<StreetPath> Driven(DayPlan of) => [.. of.Routes.SelectMany(route => route.LegPaths()).Select(at => of.Paths[at.Value])];
        plan.Paths.ShouldBe(Driven(whole));
        Driven(plan).ShouldBe(Driven(whole));
        (plan.AmbushLoss, plan.KerbLoss, plan.StreetLoss).ShouldBe((whole.AmbushLoss, whole.KerbLoss, whole.StreetLoss));
        var mapped = await TownMap.MappedAsync(vault.Scenario);
        PlanFileChecker.Check(mapped, [plan]).Single().Faults.ShouldBeEmpty();
        PlanFileChecker.Check(mapped, [plan with { AmbushLossIfKnown = 1 }]).Single().Faults.ShouldHaveSingleItem();

        var line = geoJson.GetProperty("features")[0].GetProperty("geometry").GetProperty("coordinates").Deserialize<double[][]>();
        var firstLeg = EncodedLine.Decode(plan.Paths[0].Line);
        line.Skip(1).Take(firstLeg.Length).Select(point => LinePoint.Of(new(point[1], point[0]))).ShouldBe(firstLeg);
        (await vault.DispatcherAsync(Get, 0, "export?format=csv")).Status.ShouldBe(400);

        using var folder = new ScratchFolder();
        await using (var file = File.Create(folder.PathOf("history")))
        {
            var now = system.Dispatch.Clock.GetCurrentInstant();
            await HistoryExport.WriteAsync(file, system.Dispatch.Store.Database, vault.Api.Vault, now, null, Cancellation);
        }

        var report = await HistoryAudit.VerifyAsync(new ExportedHistory(folder.PathOf("history")), [], Cancellation);
        report.Faults.ShouldBeEmpty();
        (report.DaysChecked, report.DrawsRecomputed).ShouldBe((1, 1));
    }

    [Theory]
    [InlineData("times", "whose times or paths")]
    [InlineData("paths", "whose times or paths")]
    [InlineData("loss", "streetLoss")]
    public async Task The_audit_finds_a_plan_that_is_not_what_the_lottery_gives(string changed, string finding)
    {
        using var vault = await system.VaultAsync(sites: 4, days: 1, TownMap.MoveOn);
        await vault.PublishAsync();
        await vault.Rehearsal.EndAsync(Cancellation);
        using var replay = new AuditReplay(system.Dispatch.Get<BlobStore>(), vault.Api.Vault, Instant.MaxValue, []);

        foreach (var stored in await vault.EventsAsync())
        {
            object forged = PublishingEvents.Schema.Open(stored) switch
            {
                PlanDrawn drawn when changed == "paths" => drawn with { Paths = null },
                PlanDrawn drawn when changed == "times" => drawn with
                {
                    Plan = drawn.Plan with { Routes = [.. drawn.Plan.Routes.Select(route => route with { Depart = ClockTime.At(7) })] },
                },
                RoutesPublished published when changed == "loss" => published with { Plan = published.Plan with { StreetLoss = 1 } },
                _ => null,
            };
            await replay.AddAsync(
                forged is null ? stored : stored with { Payload = JsonSerializer.SerializeToElement(forged, StoredJson.Options) },
                Cancellation);
        }

        replay.Report().Faults.ShouldContain(fault => fault.Contains(finding));
    }
}
