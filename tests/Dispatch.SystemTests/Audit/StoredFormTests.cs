using System.Text;
using System.Text.Json;
using Dispatch.Api.Audit;
using Dispatch.Api.Operations;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Risk;
using Dispatch.Domain.Stored;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Events;
using Dispatch.Platform.Storage;
using Dispatch.Publishing;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning.Decisions;

namespace Dispatch.SystemTests;

/// <summary>If one of these fails, histories that are already stored would no longer verify.</summary>
public sealed class StoredFormTests
{
    [Theory]
    [InlineData("[1500, 1500.00, 1.5E+3, 0.015e5]", "[15e2,15e2,15e2,15e2]")]
    [InlineData("[0, -0.0, -0.25, 1E-7, 0.0000001]", "[0,0,-25e-2,1e-7,1e-7]")]
    [InlineData("""{"b": [true, null], "a": {"z": "\u0628", "Z": "\"\n"}}""", """{"a":{"Z":"\u0022\u000a","z":"ب"},"b":[true,null]}""")]
    public void Every_spelling_of_a_value_has_one_canonical_form(string json, string canonical) =>
        Encoding.UTF8.GetString(CanonicalJson.Of(JsonElement.Parse(json))).ShouldBe(canonical);

    // The expected values of the next two tests were worked out with Python's hashlib and hmac, from docs/reference/audit.md.
    [Fact]
    public void An_event_hashes_as_documented()
    {
        string payload = Chain.HashPayload("salt", JsonElement.Parse("""{"a": 10}"""));
        var stored =
            new ChainedEvent("intake", "V", 1, Guid.Empty, "t", 1, Town.At(Town.Monday, 6), "a", "c", null, payload, "", "", null, null);

        Chain.HashHeader(stored).ShouldBe("924957dd6c0b45fa9cfc762f79e8fea43ca2745f7136835f1eb16a1ff1a4cb8f");
    }

    [Theory]
    [InlineData(typeof(StoredPlan), typeof(DayPlan), "Paths")]
    [InlineData(typeof(StoredRoute), typeof(Route))]
    [InlineData(typeof(StoredRouteStop), typeof(RouteStop))]
    [InlineData(typeof(StoredUnserved), typeof(Unserved))]
    [InlineData(typeof(StoredWaiver), typeof(Waiver))]
    [InlineData(typeof(StoredLotteryEntry), typeof(LotteryEntry))]
    [InlineData(typeof(StoredAttackEntry), typeof(AttackEntry))]
    [InlineData(typeof(StoredFrontPoint), typeof(FrontPoint))]
    [InlineData(typeof(StoredRobberFigures), typeof(RobberFigures))]
    [InlineData(typeof(StoredRobberTarget), typeof(RobberTarget))]
    [InlineData(typeof(StoredSettlement), typeof(Settlement))]
    [InlineData(typeof(StoredRoundPlan), typeof(RoundPlan))]
    [InlineData(typeof(StoredRouteTimes), typeof(RouteTimes))]
    [InlineData(typeof(StoredFloors), typeof(RobberFloors))]
    [InlineData(typeof(StoredLinkChance), typeof(LinkChance))]
    [InlineData(typeof(StoredStreetPath), typeof(StreetPath))]
    [InlineData(typeof(StoredTrip), typeof(Trip))]
    [InlineData(typeof(StoredTripStop), typeof(TripStop), "Consignments")]
    [InlineData(typeof(StoredConsignment), typeof(Consignment), "Id", "Deliver", "Collect", "Priority", "From", "Until", "ReadyAt")]
    [InlineData(typeof(StoredIncident), typeof(Incident))]
    [InlineData(typeof(StoredCashCount), typeof(CashCount))]
    public void A_new_field_of_a_working_type_is_stored_or_left_out_on_purpose(Type form, Type working, params string[] notByName) =>
        working.GetProperties().Where(field => field.CanWrite && form.GetProperty(field.Name) is null).Select(field => field.Name)
            .ShouldBe(notByName, ignoreOrder: true);

    [Fact]
    public void A_stored_plan_keeps_the_numbers_of_its_paths_but_not_their_lines()
    {
        var route = new Route("van-1", new(0), [new("A", new(600)) { Path = 0 }], new(1500)) { ReturnPath = 1 };
        var plan = new DayPlan(Town.Monday, 9, 9, [route], [], []) { Paths = [new("V", "A", 4, 600, "ab"), new("A", "V", 5, 600, "cd")] };
        var trip = Trip.Of(route, site => new(site, 7, 0));

        var stored = BlobJson.Read<DayPlan>(BlobJson.BytesOf(plan));
        var storedTrip = BlobJson.Read<Trip>(BlobJson.BytesOf(trip));

        (stored.Routes[0].Stops[0].Path, stored.Routes[0].ReturnPath, stored.Paths).ShouldBe((0, 1, null));
        (storedTrip.PathOf(0), storedTrip.PathOf(1)).ShouldBe((0, 1));
        storedTrip.Consignments().ShouldBe(trip.Consignments());
    }

    [Fact]
    public void A_lottery_with_every_field_is_read_back_whole()
    {
        var plan = new RoundPlan([[1, 2], []], 0.5) { Times = [new(60, [1, 2, 3], [0, 0, 0]) { Pauses = [0, 9, 0] }, null] };
        var lottery = new Settlement(2, Policy.Lottery, 7, [plan, plan])
        {
            Shortest = plan,
            CheapestCost = 1,
            WorstCaseLoss = 2,
            LossFloor = 3,
            Floors = new(4, 5),
            Attack = [new(0, 1, 0.25)],
            Front = [plan],
            Paths = [new("V", "A", 4, 600, "ab")],
            IsThin = true,
        };

        var stored = BlobJson.Read<Settlement>(BlobJson.BytesOf(lottery));

        JsonSerializer.Serialize(stored, DomainJson.Options).ShouldBe(JsonSerializer.Serialize(lottery, DomainJson.Options));
    }

    [Fact]
    public void What_release_1_0_stored_is_judged_by_its_rules_and_what_is_stored_now_by_today_s()
    {
        var old = new ExportedHistory(new StoredHistory("1.0.0").Export).Events().ToList();
        var opened = old.Select(PublishingEvents.Schema.Open).ToList();
        var published = new RoutesPublished(Town.Monday, 1, opened.OfType<PlanDrawn>().First().Plan, default);
        var payload = JsonSerializer.SerializeToElement(published, PublishingEvents.Schema.Configure(new()));
        var stored = old.First(each => each.Type == "plan-published") with { Payload = payload };

        opened.OfType<DayReceived>().Select(day => day.RulesVersion).Distinct().ShouldBe([RulesVersions.First]);
        opened.OfType<PlanDrawn>().Select(drawn => drawn.RulesVersion).Distinct().ShouldBe([RulesVersions.First]);
        opened.OfType<RoutesPublished>().Select(plan => plan.RulesVersion).Distinct().ShouldBe([RulesVersions.First]);
        opened.OfType<ChangeProposed>().Select(change => change.RulesVersion).Distinct().ShouldBe([RulesVersions.First]);
        ((RoutesPublished)PublishingEvents.Schema.Open(stored)).RulesVersion.ShouldBe(RulesVersions.Current);
    }

    [Fact]
    public void A_draw_is_made_as_documented()
    {
        Draw.CommitmentTo("00ff").ShouldBe("06eb7d6a69ee19e5fbdf749018d3d2abfa04bcbd1365db312eb86dc7169389b8");
        Draw.Number("00ff", "abc").ShouldBe(0.5855968292359728);
    }

    [Fact]
    public void Over_many_secrets_each_plan_is_drawn_as_often_as_its_probability_says()
    {
        double[] chances = [0.5, 0.3, 0.15, 0.05];
        var lottery = new Settlement(1, Policy.Lottery, 0, [.. chances.Select(chance => new RoundPlan([], chance))]);

        var drawn = Enumerable.Range(0, 40_000).CountBy(secret => lottery.IndexAt(Draw.Number($"{secret:x64}", "abc"))).ToDictionary();

        // Four standard deviations of the likeliest plan's share.
        chances.Index().ShouldAllBe(plan => Math.Abs((drawn[plan.Index] / 40_000.0) - plan.Item) < 0.01);
    }
}
