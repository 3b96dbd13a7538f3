using System.Text;
using System.Text.Json.Nodes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Time;
using Dispatch.Formats.Scenarios;
using NodaTime;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class WorkingDayFileTests
{
    internal const string Full = """
        {"timeZone": "Europe/Malta",
         "vault": {"id": "V", "lat": 35.9, "lon": 14.5, "open": "07:00", "close": "18:00", "reloadMinutes": 20},
         "sites": [{"id": "A", "lat": 35.91, "lon": 14.49, "open": "08:00", "close": "17:00",
                    "needs": ["Narrow"], "shelter": true, "pavementLimit": 75000, "walkMinutes": 2.5}],
         "vehicles": [{"id": "van-1", "cashLimit": 500000, "from": "09:30", "until": "18:00", "maxTrips": 3, "has": ["narrow", "coin"],
                       "break": {"minutes": 30, "afterMinutes": 270}, "fixedCost": 140, "costPerKm": 0.8},
                      {"id": "van-2", "cashLimit": 500000}],
         "traffic": [{"from": "07:30", "factor": 1.7}, {"from": "08:00", "factor": 1.1, "weekdays": ["Su", "saturday"]}],
         "rules": {"dutySpreadMinutes": 90},
         "days": [{"date": "2027-01-04",
                   "vehicles": [{"id": "van-1", "from": "11:00"}, {"id": "van-2", "out": true, "note": "Workshop"}],
                   "demands": [{"site": "A", "deliver": 1000, "from": "10:00", "until": "11:30", "readyAt": "09:00"}]}]}
        """;

    [Fact]
    public void Every_field_is_read_written_and_stored()
    {
        var read = ScenarioFile.Parse(Full);
        var saved = ScenarioFile.Parse(Encoding.UTF8.GetString(Bytes(stream => ScenarioFile.Write(stream, read))));
        var stored = StoredNetwork.Read(new MemoryStream(Bytes(stream => StoredNetwork.Write(stream, read.Network))));

        foreach (var (network, _, days) in new Scenario[] { read, saved, saved with { Network = stored } })
        {
            network.Vehicles.ShouldBe(
            [
                new("van-1", 500_000)
                {
                    From = ClockTime.At(9, 30),
                    Until = ClockTime.At(18),
                    MaxTrips = 3,
                    Break = new(30, 270),
                    Has = ["coin", "narrow"],
                    Costs = new(140, 0.8),
                },
                new Vehicle("van-2", 500_000),
            ]);
            var site = network.Sites[0];
            (site.Needs.ToString(), site.Shelter, site.PavementLimit, site.WalkSeconds).ShouldBe(("narrow", true, 75_000, 150));
            (network.Vault.ReloadMinutes, network.Rules.DutySpreadMinutes).ShouldBe((20, 90));
            network.Traffic[0].ShouldBe(new(ClockTime.At(7, 30), 1.7));
            network.Traffic[1].Weekdays.ShouldBe([IsoDayOfWeek.Saturday, IsoDayOfWeek.Sunday]);
            new Scenario(network, [], days).NetworkOn(days[0]).Vehicles.ShouldBe([network.Vehicles[0] with { From = ClockTime.At(11) }]);
            var demand = days[0].Demands[0];
            $"{demand.From} {demand.Until} {demand.ReadyAt}".ShouldBe("10:00:00 11:30:00 09:00:00");
        }
    }

    [Theory]
    [InlineData("vehicles.0.from", "\"18:00\"", "vehicles[0].until", "must be later than 'from'")]
    [InlineData("vehicles.0.from", "\"01:30B\"", "vehicles[0].from", "must be a time such as 08:30")]
    [InlineData("vehicles.0.maxTrips", "0", "vehicles[0].maxTrips", "from 1 to 20")]
    [InlineData("vehicles.0.break", "{\"minutes\": 30}", "vehicles[0].break.afterMinutes", "is missing")]
    [InlineData("vehicles.0.has", "\"narrow\"", "vehicles[0].has", "must be a list")]
    [InlineData("vehicles.0.costPerKm", "-1", "vehicles[0].costPerKm", "a number from 0")]
    [InlineData("sites.0.pavementLimit", "0", "sites[0].pavementLimit", "must be more than 0")]
    [InlineData("traffic.0.factor", "170", "traffic[0].factor", "from 0.2 to 10")]
    [InlineData("traffic.0.from", "null", "traffic[0].from", "must be a time")]
    [InlineData("traffic.1", "{\"from\": \"7:30\", \"factor\": 2}", "traffic[1].from", "also starts at 07:30")]
    [InlineData("traffic.0.weekdays", "[\"s\"]", "traffic[0].weekdays[0]", "must be a day of the week")]
    [InlineData("traffic.0.weekdays", "[]", "traffic[0].weekdays", "at least one day")]
    [InlineData("days.0.demands.0.until", "\"09:59\"", "days[0].demands[0].until", "must be later than 'from'")]
    [InlineData("days.0.vehicles.0.id", "\"van-9\"", "days[0].vehicles[0].id", "is not a van of this network")]
    [InlineData("days.0.vehicles.0.from", "\"19:00\"", "days[0].vehicles[0]", "would work from 19:00 until 18:00")]
    public void A_bad_value_is_refused_with_its_place_and_cause(string path, string value, string place, string cause)
    {
        var file = JsonNode.Parse(Full);
        string[] steps = path.Split('.');
        var owner = steps[..^1].Aggregate(file, (node, step) => int.TryParse(step, out int at) ? node[at] : node[step]);
        _ = int.TryParse(steps[^1], out int last) ? owner[last] = JsonNode.Parse(value) : owner[steps[^1]] = JsonNode.Parse(value);

        string fault = Faults(() => ScenarioFile.Parse(file.ToJsonString())).ShouldHaveSingleItem();

        fault.ShouldStartWith(place);
        fault.ShouldContain(cause);
    }
}
