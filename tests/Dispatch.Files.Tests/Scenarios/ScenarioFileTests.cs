using System.Text;
using System.Text.Json.Nodes;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Formats.Scenarios;
using Dispatch.Formats.Texts;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

public sealed class ScenarioFileTests
{
    private static readonly string Text = File.ReadAllText(Sample("scenario.json"));

    [Fact]
    public void The_sample_is_read_with_its_defaults()
    {
        var (network, history, days) = ScenarioFile.Read(Sample("scenario.json"));

        network.Sites.Select(site => site.ServiceSeconds).ShouldBe([300, 300, 480]);
        (network.Travel.Metres(1, 0), network.Travel.Seconds(0, 1), network.Travel.Source).ShouldBe((3900, 540, TravelSource.Given));
        network.Rules.ShouldBe(new Rules { VisitGapMinutes = 30 });
        network.Sites[1].Hours.On(new(2027, 2, 8)).Count.ShouldBe(2);
        network.Sites[1].Hours.On(new(2027, 2, 9)).ShouldBeEmpty();
        history.ShouldBeEmpty();
        days.Single().Demands.Select(demand => demand.ForPlanning())
            .ShouldBe([new("001", 120000, 0), new("002", 45000.5m, 30000), new("003", 0, 80000, 1)]);
    }

    [Fact]
    public void Every_fault_is_told_at_once_with_its_path_and_never_an_amount()
    {
        string bad = Text.Replace("Europe/Lisbon", "Europe/Lisboa").Replace("\"17:00\"", "\"25:00\"")
            .Replace("\"id\": \"van-2\"", "\"id\": \"van-1\"")
            .Replace("120000", "-123456").Replace("45000.5", "\"7654\"").Replace("80000", "98765.432")
            .Replace("\"site\": \"003\"", "\"site\": \"4\"")
            .Replace("[9100, 7400, 0, 10400]", "[9100, 0]").Replace("[600, 0, 900", "[600, 0.5, 900")
            .Replace("\"rules\": {", "\"rules\": {\"gap\": 1, ")
            .Replace("\"weight\": 1", "\"weight\": 1, \"weight\": 2");

        Faults(() => ScenarioFile.Parse(bad)).Select(fault => fault.Split(';')[0]).ShouldBe(
        [
            "timeZone: 'Europe/Lisboa' is not a known time zone",
            "vault.close: must be a time from 00:00 to 24:00, not '25:00'",
            "vehicles[1].id: 'van-1' is repeated",
            "travel.metres[2]: has 2 entries",
            "travel.seconds[1][1]: must be a whole number from 0 to 1000000, or null for no road, not 0.5",
            "days[0].demands[0].deliver: must not be negative",
            "days[0].demands[1].deliver: must be a number, not text",
            "days[0].demands[2].site: '4' is not a site of this network",
            "days[0].demands[2].collect: has more than two decimals",
            "criteria[0].weight: is given twice",
            "rules.gap: is an unknown field",
        ]);
    }

    [Fact]
    public void A_number_in_quotes_is_refused_for_being_text() =>
        Faults(() => ScenarioFile.Parse(Text.Replace("\"weight\": 1", "\"weight\": \"1\""))).First()
            .ShouldMatch(@"^criteria\[0\]\.weight: must be a number.*, not text$");

    [Theory]
    [InlineData("", "scenario: is empty")]
    [InlineData("[]", "scenario: must be an object, not a list")]
    [InlineData("{\n  \"days\": [12x456]}", "scenario, line 2, column 14: malformed JSON")]
    [InlineData("{\"days\": [", "scenario, line 1, column 11: malformed JSON: it ends too soon")]
    [InlineData("{\"formatVersion\": 2, \"x\": 1}", "formatVersion: is 2, but this release reads up to 1")]
    public void A_file_that_cannot_be_a_scenario_gets_one_fault(string json, string fault) =>
        Faults(() => ScenarioFile.Parse(json)).Single().ShouldStartWith(fault);

    [Fact]
    public void JSON_that_is_too_deep_is_told_as_that() =>
        Faults(() => ScenarioFile.Parse(new string('[', 65) + new string(']', 65))).Single().ShouldContain("is nested too deeply");

    [Theory]
    [InlineData("\"a\\u0000b\"", "holds a NUL character")]
    [InlineData("\" \"", "must not be empty")]
    [InlineData("\"abcd\"", "has 4 characters; the most is 3")]
    public void Free_text_is_refused_for_what_is_wrong_with_it(string json, string fault)
    {
        var field = JsonInput.Parse(json);
        field.FreeText(longest: 3);
        Should.Throw<BadInputException>(field.ThrowIfFaulty).Faults.Single().Cause.ShouldStartWith(fault);
    }

    [Fact]
    public void A_site_across_the_world_has_no_road_and_the_saved_scenario_is_read()
    {
        var json = ScenarioJson();
        json.Remove("travel");
        json["sites"][0]["lon"] = 120;

        var saved = ScenarioFile.Read(new MemoryStream(Bytes(file => ScenarioFile.Write(file, ScenarioFile.Parse($"{json}")))), "saved");

        (saved.Network.Travel.HasRoad(0, 1), saved.Network.Travel.HasRoad(0, 2)).ShouldBe((false, true));
    }

    [Fact]
    public void A_leg_beyond_the_limit_is_no_road_if_Dispatch_worked_it_out_and_a_fault_if_it_was_given()
    {
        var json = System.Text.Json.Nodes.JsonNode.Parse(Bytes(file => ScenarioFile.Write(file, ScenarioFile.Parse(Text))));
        json["travel"]["seconds"][0][1] = Limits.LinkSeconds + 1;

        json["travel"]["source"] = "straight-line";
        ScenarioFile.Parse($"{json}").Network.Travel.HasRoad(0, 1).ShouldBeFalse();
        json["travel"]["source"] = "given";
        Faults(() => ScenarioFile.Parse($"{json}")).Single().ShouldStartWith("travel.seconds[0][1]: must be a whole number from 0");
    }

    [Theory]
    [InlineData(65001)]
    [InlineData(1200)]
    [InlineData(1201)]
    public void Encodings_make_no_difference(int codePage)
    {
        var encoding = Encoding.GetEncoding(codePage);
        string padded = Text.Replace("\"sites\"", $"{new string(' ', JsonFeed.PieceBytes - 200)}// the branches\n\"sites\"");

        var read = ScenarioFile.Read(new MemoryStream(Sheet(padded, encoding).Content), "f");

        Stored(read.Network).ShouldBe(Stored(ScenarioFile.Parse(Text).Network));
    }

    [Fact]
    public void A_code_page_is_refused_not_guessed() =>
        Faults(() => ScenarioFile.Read(new MemoryStream(Sheet(Text, CodePages.Western).Content), "f"))
            .ShouldBe(["f: the text 'Bel\uFFFDm' is not valid Unicode; save the file as UTF-8"]);

    [Fact]
    public void A_network_survives_both_its_written_and_its_stored_form()
    {
        var json = ScenarioJson();
        json["travel"]["metres"][1][2] = null;
        json["travel"]["source"] = "road-map";
        json["vault"]["close"] = "02:00";
        json["vault"]["cutOff"] = "06:45";
        json["sites"][0]["serviceMinutes"] = 7.25;
        json["criteria"].AsArray().Add(
            JsonNode.Parse("""{"name": "l", "weight": 0.1, "raisesRisk": false, "links": [[0,1,2,0.1],[1,0,3,4],[1,2,0,4],[1,2,3,0]]}"""));
        var scenario = ScenarioFile.Parse(json.ToJsonString());
        byte[] stored = Stored(scenario.Network);

        var restored = scenario with { Network = StoredNetwork.Read(new MemoryStream(stored)) };
        var again = ScenarioFile.Read(new MemoryStream(Bytes(stream => ScenarioFile.Write(stream, restored))), "f");

        Stored(again.Network).ShouldBe(stored);
        (again.Network.Travel.HasRoad(1, 2), again.Network.Travel.Source, again.Network.Criteria[1].Links[3])
            .ShouldBe((false, TravelSource.RoadMap, 0.1));
        Spelled(again.Days).ShouldBe(Spelled(scenario.Days));
    }

    [Fact]
    public void A_criterion_keeps_its_points_in_both_forms()
    {
        var json = ScenarioJson();
        json["criteria"][0]["points"] =
            JsonNode.Parse("""{"measure": "nearness", "radiusMetres": 800, "positions": [{"lat": 1, "lon": 2}]}""");
        var scenario = ScenarioFile.Parse(json.ToJsonString());

        var restored = scenario with { Network = StoredNetwork.Read(new MemoryStream(Stored(scenario.Network))) };
        var again = ScenarioFile.Read(new MemoryStream(Bytes(stream => ScenarioFile.Write(stream, restored))), "f");

        var points = again.Network.Criteria[0].Points;
        (points.Measure, points.RadiusMetres, points.Positions.Single()).ShouldBe((PointMeasure.Nearness, 800, new Position(1, 2)));
    }

    [Fact]
    public void Points_that_cannot_be_measured_are_refused_by_their_path()
    {
        var json = ScenarioJson();
        json["criteria"][0]["points"] = JsonNode.Parse("""{"measure": "sum", "radiusMetres": 1, "positions": []}""");

        var refusal = Should.Throw<BadInputException>(() => ScenarioFile.Parse(json.ToJsonString()));

        refusal.Faults.Select(fault => fault.Place).ShouldBe(
            ["criteria[0].points.measure", "criteria[0].points.radiusMetres", "criteria[0].points.positions"], ignoreOrder: true);
    }

    [Fact]
    public void A_stored_network_of_a_newer_format_is_refused_by_name()
    {
        byte[] stored = Stored(ScenarioFile.Parse(Text).Network);
        stored["DNET".Length] = 3;

        Should.Throw<NewerFormatException>(() => StoredNetwork.Read(new MemoryStream(stored)))
            .Message.ShouldStartWith("The stored network is of format 3");
    }

    [Fact]
    public void Matrices_that_span_many_pieces_arrive_whole()
    {
        var network = ScenarioFile.Parse(Text).Network;
        Site[] sites =
            [.. Enumerable.Range(1, 150).Select(at => network.Sites[0] with { Id = $"S{at}", Position = new(38 + (at / 500.0), -9) })];
        var travel = StraightLineTravel.Between([network.Vault.Position, .. sites.Select(site => site.Position)]);
        var large = new Scenario(new(network.TimeZone, network.Vault, sites, [], travel), [], []);

        var read = ScenarioFile.Read(new MemoryStream(Bytes(stream => ScenarioFile.Write(stream, large))), "f");

        Stored(read.Network).SequenceEqual(Stored(large.Network)).ShouldBeTrue();
    }

    [Fact]
    public void Other_sites_cannot_stand_under_a_scenarios_matrices()
    {
        var parts = new ScenarioParts { Sites = [.. ScenarioFile.Parse(Text).Network.Sites.Reverse()] };

        Faults(() => ScenarioFile.Read(Sample("scenario.json"), parts)).Single()
            .ShouldStartWith("travel: has matrices for the scenario's own");
    }

    [Fact]
    public void Damage_gives_a_scenario_or_bad_input_and_never_a_crash() => ForAll(Damaged(Text, "{}[]\",:-.0e9\\un "), 1500, text =>
        (Record.Exception(() => ScenarioFile.Parse(text)) is null or BadInputException).ShouldBeTrue(text));

    private static byte[] Stored(Network network) => Bytes(stream => StoredNetwork.Write(stream, network));
}
