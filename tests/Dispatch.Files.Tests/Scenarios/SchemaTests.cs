using System.Text.Json.Nodes;
using Dispatch.Formats.Json;
using Dispatch.Formats.Plans;
using Dispatch.Formats.Scenarios;
using Json.Schema;
using static Dispatch.Files.Tests.Given;

namespace Dispatch.Files.Tests;

/// <summary>Holds docs/schemas to the readers: at every place in a full file, both must agree on what may be left out or added.</summary>
public sealed class SchemaTests
{
    private static readonly JsonSchema Plan = Load("plan");
    private static readonly JsonSchema Scenario = Load("scenario");

    [Fact]
    public void The_plan_schema_agrees_with_the_reader() =>
        Compare(JsonNode.Parse(Bytes(stream => PlanFile.Write(stream, [PlanFileTests.Full]))), Plan, json =>
            PlanFile.Read(JsonInput.Parse(json)));

    [Fact]
    public void The_scenario_schema_agrees_with_the_reader()
    {
        var scenario = ScenarioFile.Read(Sample("scenario.json")) with { History = [new(new(2027, 1, 11), PlanFileTests.Full.Routes)] };

        Compare(JsonNode.Parse(Bytes(stream => ScenarioFile.Write(stream, scenario))), Scenario, ScenarioFile.Parse);
    }

    [Fact]
    public void The_scenario_schema_agrees_with_the_reader_on_a_working_day() =>
        Compare(JsonNode.Parse(WorkingDayFileTests.Full), Scenario, ScenarioFile.Parse);

    private static JsonSchema Load(string name)
    {
        var schema = JsonSchema.FromFile(Path.Combine(AppContext.BaseDirectory, "schemas", $"{name}.schema.json"));
        SchemaRegistry.Global.Register(schema);
        return schema;
    }

    private static void Compare(JsonNode file, JsonSchema schema, Func<string, object> read)
    {
        bool IsValid() => schema.Evaluate(file).IsValid;
        IsValid().ShouldBeTrue();
        foreach (var part in Objects(file).ToList())
        {
            foreach (var (name, value) in part.ToList())
            {
                part.Remove(name);
                IsValid().ShouldBe(Record.Exception(() => read(file.ToJsonString())) is null, $"without {part.GetPath()}.{name}");
                part[name] = value;
            }

            // The reader's refusal lists the fields that it knows, and the schema must know each of them.
            part["stranger"] = 1;
            IsValid().ShouldBeFalse(part.GetPath());
            string[] known = Faults(() => read(file.ToJsonString())).Single().Split("known here: ")[1].Split(", ");
            part.Remove("stranger");
            foreach (string name in known.Where(name => !part.ContainsKey(name)))
            {
                part[name] = null;
                schema.Evaluate(file, new() { OutputFormat = OutputFormat.List }).Details
                    .Where(result => result.InstanceLocation.ToString().EndsWith($"/{name}", StringComparison.Ordinal))
                    .ShouldAllBe(result => !result.EvaluationPath.ToString().EndsWith("additionalProperties"), $"{part.GetPath()}.{name}");
                part.Remove(name);
            }
        }
    }

    private static IEnumerable<JsonObject> Objects(JsonNode node) => node switch
    {
        JsonObject part => part.Where(field => field.Key is not ("places" or "rates"))
            .SelectMany(field => Objects(field.Value)).Prepend(part),
        JsonArray list => list.Take(2).SelectMany(Objects),
        _ => [],
    };
}
