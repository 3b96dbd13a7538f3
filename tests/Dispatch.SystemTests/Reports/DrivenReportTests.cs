using System.Text.Json;
using System.Text.Json.Nodes;
using System.Xml;
using ClosedXML.Excel;
using Dispatch.Api.Reports;
using Dispatch.App.Demo;
using Dispatch.Domain;
using Dispatch.Domain.Orders;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Time;
using Dispatch.Platform.Security;
using NodaTime;
using static System.Net.Http.HttpMethod;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class DrivenReportTests(SharedSystem system)
{
    private const string Formula = "=HYPERLINK(\"x\");@SUM(1)<&>_x0041_";
    private static readonly string[] Reports = ["service", "cash", "fleet", "risk"];

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_reports_equal_sums_from_the_events_once_the_day_is_over_and_follow_a_late_correction()
    {
        using var vault = await system.VaultAsync(sites: 9, days: 1, WithOrdersAndCosts);
        var plan = await vault.PublishAsync();
        var late = plan.Routes.First(route => route.Stops.Any(stop => stop.Site == "B3"));
        await vault.Crews.TakeAsync(vault.Date(), new(LateVan: late.Vehicle, ClosedSite: "B4"), Cancellation);
        await vault.Crews.DriveUntilAsync(vault.At(0, ClockTime.At(12)), Cancellation);
        await CorrectAsync(vault, plan, "B1", delivered: 6320, revision: 1);
        await vault.InForceAsync(0, await vault.DispatcherAsync(Put, 0, "emergencies/B5", new { collect = 900, reference = "SOS-1" }));
        await vault.Crews.TakeAsync(vault.Date(), new(), Cancellation);
        await vault.Crews.DriveUntilAsync(Instant.MaxValue, Cancellation);

        foreach (string report in Reports)
        {
            var withheld = await vault.Api.CallAsync(vault.Api.As(Role.Dispatcher), Get, $"/reports/{report}");
            (withheld["days"], withheld["rows"]).ShouldBe(("0", "[]"), report);
        }

        (await vault.DispatcherAsync(Get, 0, "proofs/B1")).Refusal.ShouldBe((409, "withheld"));
        system.Dispatch.SkipTo(vault.Date(), 17);
        await ShouldEqualTheEventsAsync(vault);
        var service = await ReadAsync<ServiceReport>(vault, "service");
        (service.Totals.Late, service.Totals.Failed).ShouldBe((late.Stops.Count(stop => stop.Site != "B4"), 1));
        service.Rows.Single(row => row.Site == "B3").MinutesLate.ShouldBe(Mishaps.LateSeconds / 60, "though a change came after it");
        (await ReadAsync<CashReport>(vault, "cash")).Rows.Where(row => row.Site == "B1")
            .Select(row => (row.Currency, row.OrderedDeliver, row.Delivered, row.DeliveredValue, row.SplitAssumed))
            .ShouldBe([("GBP", 2000, 2000, 2320, true), ("EUR", 5000, 4000, 4000, true)]);
        (await ReadAsync<RiskReport>(vault, "risk")).Totals.CashShort.ShouldBe(1000, "the van did not bring back what it did not deliver");

        await CorrectAsync(vault, plan, "B1", delivered: 7320, revision: 2);
        await ShouldEqualTheEventsAsync(vault);
        await ShouldKeepTextAsTextAsync(vault);
        var proof = (await vault.DispatcherAsync(Get, 0, "proofs/B1")).Body.Deserialize<ProofOfDelivery>(DomainJson.Options);
        proof.Visits.Select(visit => (visit.Orders[0].Reference, visit.Crew.Delivered, visit.Crew.Corrected))
            .ShouldBe([(Formula, 7320, true)]);
        (await ReadAsync<CashReport>(vault, $"cash?from={vault.Date().PlusDays(1):uuuu-MM-dd}")).Days.ShouldBe(0);
        foreach (string bad in (string[])["from=soon", "from=2027-02-01&to=2027-01-01", "format=pdf"])
        {
            (await vault.Api.CallAsync(vault.Api.As(Role.Manager), Get, $"/reports/cash?{bad}")).Status.ShouldBe(400, bad);
        }
    }

    [Fact]
    public async Task A_bank_s_system_posts_an_order_whose_rate_the_close_fixes_and_whose_remainder_goes_to_the_next_day()
    {
        using var vault = await system.VaultAsync(sites: 2, days: 2, WithOrdersAndCosts);
        var (api, bank) = (vault.Api, vault.Api.As(Role.Integration));
        var pounds = new { kind = "deliver", currency = "GBP", denomination = 20, count = 100 };
        var order = new { reference = "PO-17", lines = new[] { pounds } };
        Task<Answer> OrderAsync(HttpMethod method, int day, object body = null) =>
            api.CallAsync(bank, method, ApiClient.Day(vault.Date(day), "demands", "B2"), body);
        Task SetRateAsync(decimal rate) => api.SendAsync(api.As(Role.Dispatcher), Patch, "", new { rates = new { GBP = rate } }, default);
        async Task<OrderOutcomeView> OutcomeAsync() =>
            (await api.GetAsync(bank, "/orders?reference=PO-17", default)).Deserialize<OrderOutcomeView[]>(DomainJson.Options).Single();

        system.Dispatch.SkipTo(vault.Date(), 6);
        (await OrderAsync(Put, 0, order))["deliver"].ShouldBe("2320");
        (await OrderAsync(Put, 0, order)).Status.ShouldBe(200);
        await SetRateAsync(1.2m);
        await api.CloseAsync(vault.Date());
        var plan = (await api.PlanOnceAsync(vault.Date(), "published")).Plan;
        await SetRateAsync(1.5m);

        (await OrderAsync(Get, 0))["deliver"].ShouldBe("2400");
        (await vault.EventsAsync()).Select(stored => stored.Type).Where(type => type.StartsWith("demand-", StringComparison.Ordinal))
            .ShouldBe(["demand-posted", "demand-revalued"]);
        var pending = await OutcomeAsync();
        (pending.Status, pending.Deliver, pending.Delivered).ShouldBe((OrderStatus.Pending, 2400, null));

        system.Dispatch.SkipTo(vault.Date(), 12);
        await CorrectAsync(vault, plan, "B2", delivered: 1800, revision: 0);
        await Eventually.GetAsync(() => vault.DispatcherAsync(Get, 1, "demands/B2"), answer => answer.Status == 200);
        (await OutcomeAsync()).ShouldBeEquivalentTo(pending);
        (await OrderAsync(Get, 1)).Status.ShouldBe(404);

        system.Dispatch.SkipTo(vault.Date(), 20);
        var served = await OutcomeAsync();
        (served.Status, served.Delivered).ShouldBe((OrderStatus.Served, 1800));
        var carried = await OrderAsync(Get, 1);
        carried.Body.Deserialize<Demand>(DomainJson.Options)
            .ShouldBe(new("B2", 750, 0, Priority: 1) { Reference = "PO-17", Lines = [new(LineKind.Deliver, "GBP", 20, 25)] });

        await CorrectAsync(vault, plan, "B2", delivered: 2400, revision: 1);
        await Eventually.GetAsync(() => OrderAsync(Get, 1), answer => answer.Status == 404);
        await vault.ShouldPassTheAuditAsync();
    }

    private static void WithOrdersAndCosts(JsonNode town)
    {
        town["currency"] = "EUR";
        town["rates"] = new JsonObject { ["GBP"] = 1.16m };
        town["sites"][0]["name"] = Formula;
        town["vehicles"][0]["id"] = "+van";
        foreach (var van in town["vehicles"].AsArray())
        {
            van["fixedCost"] = 100;
            van["costPerKm"] = 2;
        }

        var order = JsonNode.Parse("""
            {"site": "B1", "lines": [{"kind": "deliver", "denomination": 50, "count": 100},
                {"kind": "deliver", "currency": "GBP", "denomination": 20, "count": 100}]}
            """);
        order["reference"] = Formula;
        town["days"][0]["demands"][0] = order;
    }

    private static async Task CorrectAsync(TestVault vault, DayPlan plan, string site, decimal delivered, int revision)
    {
        var route = plan.Routes.Single(route => route.Stops.Any(stop => stop.Site == site));
        var stop = (await vault.ProgressAsync()).Trips.SelectMany(trip => trip.Stops).First(stop => stop.Site == site);
        var report = new { start = stop.Start ?? stop.Planned, delivered, revision };
        (await vault.DriverAsync(Put, 0, route.Vehicle, $"/stops/{site}", report))["recorded"].ShouldBe("True");
    }

    private static async Task<T> ReadAsync<T>(TestVault vault, string report) =>
        (await vault.Api.GetAsync(vault.Api.As(Role.Manager), $"/reports/{report}", Cancellation)).Deserialize<T>(DomainJson.Options);

    private static async Task ShouldEqualTheEventsAsync(TestVault vault)
    {
        var sums = new EventSums(await vault.EventsAsync(), $"{vault.Date():uuuu-MM-dd}");
        var network = vault.Scenario.Network;
        var service = (await ReadAsync<ServiceReport>(vault, "service")).Totals;
        var cash = await ReadAsync<CashReport>(vault, "cash");
        var fleet = await ReadAsync<FleetReport>(vault, "fleet");
        var risk = (await ReadAsync<RiskReport>(vault, "risk")).Rows.Single();

        int failed = sums.Stops.Count(stop => EventSums.Text(stop, "failed") is not null);
        (service.Orders, service.Failed, service.Served).ShouldBe((sums.Orders.Count(), failed, sums.Stops.Count() - failed));
        foreach (var site in network.Sites)
        {
            var totals = cash.BySite.Where(total => total.Site == site.Id).ToList();
            (totals.Sum(total => total.DeliveredValue), totals.Sum(total => total.CollectedValue))
                .ShouldBe((sums.Moved(site.Id, "delivered"), sums.Moved(site.Id, "collected")), site.Id);
        }

        cash.DeliveredValue.ShouldBe(sums.Stops.Sum(stop => EventSums.Amount(stop, "delivered")));
        cash.Rows.Sum(row => row.OrderedDeliver * row.Rate).ShouldBe(sums.Orders.Sum(order => EventSums.Amount(order, "deliver")));
        fleet.Rows.Select(row => row.Vehicle).ShouldBe(sums.Reports.Select(said => said.Vehicle).Distinct(), ignoreOrder: true);
        foreach (var row in fleet.Rows)
        {
            (row.Kilometres, row.Hours, row.PeakCash).ShouldBe(sums.DutyOf(row.Vehicle, network), row.Vehicle);
            row.Cost.Value.ShouldBe(100 + (2 * row.Kilometres), tolerance: 0.005m);
        }

        (risk.Changed, risk.AmbushLoss, risk.Waivers, risk.BrokenRules).ShouldBe(
            (true, sums.Plan.GetProperty("ambushLoss").GetDouble(), sums.Plan.GetProperty("waivers").GetArrayLength(), sums.BrokenRules));
    }

    private static async Task ShouldKeepTextAsTextAsync(TestVault vault)
    {
        foreach (string report in Reports)
        {
            Task<HttpResponseMessage> FileAsync(string format) =>
                vault.Api.TrySendAsync(vault.Api.As(Role.Manager), Get, $"/reports/{report}?format={format}", null, Cancellation);
            using var csv = await FileAsync("csv");
            using var xlsx = await FileAsync("xlsx");
            using var workbook = new XLWorkbook(await xlsx.Content.ReadAsStreamAsync(Cancellation));
            var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
            string text = await csv.Content.ReadAsStringAsync(Cancellation);

            text.ShouldNotMatch("[,;\n]\"*[=+@]", report);
            cells.ShouldAllBe(cell => !cell.HasFormula);
            workbook.Worksheet(1).Cell("A2").GetDateTime().ShouldBe(vault.Date().ToDateTimeUnspecified());
            if (report is "service" or "cash")
            {
                text.ShouldContain("'=HYPERLINK");

                // ClosedXML leaves the format's codes, such as _x005F_ for an underscore, undecoded in an inline string.
                workbook.Worksheet(1).Range("C2:D2").Cells().Select(cell => XmlConvert.DecodeName(cell.GetText()))
                    .ShouldBe([Formula, Formula]);
            }
        }
    }
}
