using System.Text.Json;
using Dispatch.Api.Custody;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Duties;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class CustodyApiTests(SharedSystem system)
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task A_seeded_week_with_the_contract_s_bodies_opens_its_cases_and_passes_the_audit()
    {
        (Misdeed Misdeed, Lag Lag)[] week =
        [
            (Misdeed.None, Lag.CrewsLastFirst), (Misdeed.CrewLowersLoadAndDelivery, Lag.EverythingTwice),
            (Misdeed.TellerPacksShort, Lag.BranchesLate), (Misdeed.BranchOverstatesHandover, Lag.CrewsOffline),
            (Misdeed.CrewKeepsReturnAndCorrects, Lag.TellerCountsLate),
        ];
        using var vault = await VaultAsync(week.Length);
        var random = new Random(19);
        foreach (var (day, (misdeed, lag)) in week.Index())
        {
            var plan = await vault.PublishAsync(day);
            var demands = vault.Scenario.Days[day].Demands.ToDictionary(demand => demand.Site);
            var script = new CashScript([.. plan.Routes.Select(route => Trip.Of(route, site => demands[site]))], misdeed, random);
            system.Dispatch.Clock.SkipTo(vault.At(day, plan.Routes.MaxBy(route => route.Depart.Seconds).Depart));
            foreach (var line in script.AsHeard(lag))
            {
                await SayAsync(vault, vault.Date(day), plan.Routes.SelectMany(route => route.Stops).ToList(), line);
            }

            var cases = await CasesAsync(vault, $"?from={vault.Date(day):uuuu-MM-dd}&to={vault.Date(day):uuuu-MM-dd}");
            cases.Select(each => CashDay.Describe(each.Kind, each.Site ?? each.Vehicle, each.Amount)).ShouldBe(script.Expected);
        }

        var all = await CasesAsync(vault, "");
        all.Select(each => each.Statements.Count > 0).ShouldBe([true, true, true, false], "a manager waits until the vault has closed");
        Task<Answer> ResolveAsync(string person, string id) =>
            vault.Api.CallAsync(vault.Api.As(Role.Manager, person), Post, $"/discrepancies/{id}/resolution", new { reason = "Repaid" });
        (await ResolveAsync("teller", all[0].Id)).Refusal.ShouldBe((403, "own-case"));
        (await ResolveAsync("mina", "nonsense")).Refusal.ShouldBe((404, "unknown-discrepancy"));
        (await ResolveAsync("mina", all[0].Id))["open"].ShouldBe("False");
        (await CasesAsync(vault, "?open=true")).Select(each => each.Id).ShouldBe(all.Skip(1).Select(each => each.Id));
        (await vault.Api.CallAsync(vault.Api.As(Role.Manager), Get, "/discrepancies?from=soon")).Status.ShouldBe(400);

        (await vault.EventsAsync()).Where(stored => stored.Type == "receipt-given")
            .ShouldAllBe(stored => stored.Actor == "branch:withheld");
        await vault.ShouldPassTheAuditAsync();
    }

    [Fact]
    public async Task A_code_a_signature_and_a_paper_sheet_confirm_and_report_and_the_teller_sees_no_time()
    {
        using var vault = await VaultAsync(days: 1);
        var (api, date) = (vault.Api, vault.Date());
        var teller = api.As(Role.Teller);
        Task<Answer> PackAsync(string site, object body) => api.CallAsync(teller, Put, ApiClient.Day(date, "packing", site), body);
        object Bags(params string[] seals) => new { bags = seals.Select(seal => new { seal, amount = 50_000 }) };
        (await PackAsync("B1", Bags("A-1"))).Refusal.ShouldBe((409, "wrong-status"));
        var route = (await vault.PublishAsync()).Routes.Single();
        string[] sites = [.. route.Stops.Select(stop => stop.Site)];

        (await api.CallAsync(teller, Put, "/labels", new { gs1Prefix = "12" })).Status.ShouldBe(400);
        (await api.CallAsync(teller, Put, "/labels", new { gs1Prefix = "0614141" })).Status.ShouldBe(200);
        (await PackAsync("B1", Bags("A-1", "a-1"))).Status.ShouldBe(400);
        foreach (string site in sites)
        {
            (await PackAsync(site, Bags($"S-{site}")))["recorded"].ShouldBe("True");
        }

        (await PackAsync("B1", new { bags = Array.Empty<object>(), seen = 0 })).Refusal.ShouldBe((409, "entered-meanwhile"));
        var view = (await api.GetAsync(teller, ApiClient.Day(date, "packing"), Cancellation)).Deserialize<TellerDay>(DomainJson.Options);
        view.Vans.Single().Due.Select(bag => bag.Site).ShouldBe(["B1", "B2", "B3"]);
        view.Vans.Single().Due.Select(bag => bag.Sscc).Distinct().Count().ShouldBe(3);
        JsonSerializer.Serialize(view.Vans, DomainJson.Options).ShouldNotMatch(@"\d\d:\d\d");

        string code = (await api.CallAsync(api.As(Role.Branch, sites[0]), Post, ApiClient.Day(date, "receipts", sites[0], "code")))["code"];
        Task<Answer> StopAsync(string site, string code, string signature, string receivedBy) => vault.DriverAsync(
            Put, 0, route.Vehicle, $"/stops/{site}",
            new { start = "09:00", delivered = 50_000, collected = 30_000, code, signature, receivedBy });
        (await StopAsync(sites[0], code, null, null)).Status.ShouldBe(200);
        (await StopAsync(sites[1], null, "<script>", "Mina")).Status.ShouldBe(400);
        (await StopAsync(sites[1], null, "M1 2L30 40", "Mina")).Status.ShouldBe(200);
        var sheet = new { stops = new[] { new { site = sites[2], start = "09:40", delivered = 50_000, collected = 30_000 } } };
        (await vault.DispatcherAsync(Put, 0, $"routes/{route.Vehicle}/sheet", sheet))["recorded"].ShouldBe("True");

        (await vault.ProgressAsync()).Trips.Single().Statements.Select(said => said.Means).OfType<StatementMeans>()
            .ShouldBe([StatementMeans.Code, StatementMeans.Signature, StatementMeans.Paper]);
        var signed = await api.GetAsync(api.As(Role.Branch, sites[1]), ApiClient.Day(date, "receipts", sites[1]), Cancellation);
        signed[0].GetProperty("signature").GetString().ShouldBe("M1 2L30 40");
        signed.GetRawText().ShouldNotContain(route.Vehicle);
        (await api.CallAsync(api.As(Role.Manager), Get, ApiClient.Day(date, "receipts", sites[1]))).Refusal.ShouldBe((409, "withheld"));
        (await CasesAsync(vault, "")).ShouldBeEmpty();
        await vault.ShouldPassTheAuditAsync();
    }

    private static async Task<Discrepancy[]> CasesAsync(TestVault vault, string query) =>
        (await vault.Api.GetAsync(vault.Api.As(Role.Manager), $"/discrepancies{query}", Cancellation))
        .Deserialize<Discrepancy[]>(DomainJson.Options);

    private static Task<JsonElement> SayAsync(TestVault vault, LocalDate date, List<Domain.Plans.RouteStop> stops, CashLine line)
    {
        var api = vault.Api;
        var (teller, driver) = (api.As(Role.Teller), api.As(Role.Driver, line.Van));
        Task<JsonElement> PutAsync(Caller caller, object body, params string[] path) =>
            api.SendAsync(caller, Put, ApiClient.Day(date, path), body, Cancellation);
        var start = stops.Find(stop => stop.Site == line.Site)?.Start;
        var bags = line.Seals.Zip(line.Bags, (seal, amount) => new { seal, amount });
        return line.Figure switch
        {
            Figure.Packed => PutAsync(teller, new { bags }, "packing", line.Site),
            Figure.HandedToCrew => PutAsync(teller, new { line.Seals }, "routes", line.Van, "loading"),
            Figure.Loaded =>
                PutAsync(driver, new { time = ClockTime.At(8), loaded = line.Amount, line.Seals }, "routes", line.Van, "departure"),
            Figure.Delivered => PutAsync(
                driver, new { start, delivered = line.Amount, collected = line.Taken, line.Seals }, "routes", line.Van, "stops", line.Site),
            Figure.Received =>
                PutAsync(api.As(Role.Branch, line.Site), new { received = line.Amount, handedOver = line.Taken }, "receipts", line.Site),
            Figure.Returned => PutAsync(driver, new { time = ClockTime.At(16), returned = line.Amount }, "routes", line.Van, "return"),
            _ => PutAsync(teller, new { counted = line.Amount }, "routes", line.Van, "count"),
        };
    }

    /// <summary>One van takes 50,000 to each of three sites, and 30,000 from each.</summary>
    private Task<TestVault> VaultAsync(int days) => system.VaultAsync(sites: 3, days, town =>
    {
        town["vehicles"] = System.Text.Json.Nodes.JsonNode.Parse("""[{"id": "van-1", "cashLimit": 500000}]""");
        foreach (var demand in town["days"].AsArray().SelectMany(day => day["demands"].AsArray()))
        {
            demand["deliver"] = 50_000;
            demand["collect"] = 30_000;
        }
    });
}
