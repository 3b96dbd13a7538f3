using System.Text.Json.Nodes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Orders;
using Dispatch.Formats.Scenarios;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class OrderFileTests
{
    private const string Pounds = """{"kind": "deliver", "currency": "GBP", "denomination": 20, "count": 100}""";
    private const string Coins = """{"kind": "collect", "denomination": 0.05, "count": 3, "coin": true}""";

    [Fact]
    public void Lines_are_valued_at_the_rates_and_every_field_survives_saving_and_storing()
    {
        var scenario = With($$"""
            "lines": [{{Pounds}}, {{Coins}}], "deliver": 2320, "reference": "PO-17", "note": "a\nb", "from": "10:00", "readyAt": "09:00"
            """);
        var order = scenario.Days[0].Demands[0];

        (order.Deliver, order.Collect, order.Lines[1].Currency).ShouldBe((2320, 0.15m, "EUR"));
        var saved = ScenarioFile.Read(new MemoryStream(Bytes(stream => ScenarioFile.Write(stream, scenario))), "saved");
        saved.Days[0].Demands.ShouldBe(scenario.Days[0].Demands);
        var stored = StoredNetwork.Read(new MemoryStream(Bytes(stream => StoredNetwork.Write(stream, saved.Network))));
        (stored.Money.Currency, stored.Money.RateOf("GBP"), stored.Sites[0].Phone).ShouldBe(("EUR", 1.16m, "+351 21"));
        Spelled(order.ForPlanning()).ShouldNotContain("PO-17");
    }

    [Theory]
    [InlineData($"\"lines\": [{Pounds}], \"deliver\": 2000", "deliver: is not the sum of its lines")]
    [InlineData($"\"lines\": [{Pounds}], \"collect\": 1", "collect: is not the sum of its lines")]
    [InlineData("\"lines\": []", "must have 'deliver', 'collect' or both")]
    [InlineData("""  "lines": [{"kind": "deliver", "currency": "USD", "amount": 5}]""", "currency: is USD, which has no rate in EUR")]
    [InlineData("""  "lines": [{"kind": "deliver", "denomination": 0, "count": 1}]""", "denomination: must be above 0")]
    [InlineData("""  "lines": [{"kind": "deliver", "denomination": 5, "count": 1.5}]""", "count: must be a whole number")]
    [InlineData("""  "lines": [{"kind": "deliver", "denomination": 1e13, "count": 2000000000}]""", "count: makes a line that is above")]
    [InlineData("""  "lines": [{"kind": "deliver", "denomination": 5, "count": 1, "amount": 5}]""", "amount: cannot stand beside")]
    public void An_order_that_does_not_add_up_is_refused(string fields, string fault) =>
        Faults(() => With(fields)).ShouldHaveSingleItem().ShouldContain(fault);

    [Fact]
    public void A_part_of_an_order_keeps_its_notes_where_its_value_tells_which_they_are()
    {
        var pounds = With($"\"lines\": [{Pounds}]").Days[0].Demands[0];
        var mixed = pounds with { Deliver = 2420, Lines = [.. pounds.Lines, new(LineKind.Deliver, "EUR", 50, 2)] };

        pounds.For(232, 0).Lines.ShouldBe([new(LineKind.Deliver, "GBP", 20, 10)]);
        pounds.For(11.6m, 0).Lines.ShouldBe([new(LineKind.Deliver, "GBP") { Amount = 10 }]);
        mixed.For(100, 0).Lines.ShouldBe([new(LineKind.Deliver) { Amount = 100 }]);
        mixed.For(2420, 0).ShouldBe(mixed);
    }

    private static Scenario With(string fields)
    {
        var file = ScenarioJson();
        file["sites"][0]["phone"] = "+351 21";
        file["days"][0]["demands"][0] = JsonNode.Parse($$"""{"site": "001", {{fields}}}""");
        return ScenarioFile.Parse(file.ToJsonString());
    }
}
