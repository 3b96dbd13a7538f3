using System.CommandLine;
using System.Text.Json.Nodes;

namespace Dispatch.SystemTests;

/// <summary>The snapshots must tell a break from an addition.</summary>
public sealed class PromiseTests
{
    private const string Text = """{"type": "string"}""";
    private const string Optional = $$$"""{"properties": {"a": {{{Text}}} }}""";
    private const string Required = $$$"""{"properties": {"a": {{{Text}}} }, "required": ["a"]}""";

    [Theory]
    [InlineData("{}", Optional, false, false)]
    [InlineData("{}", Required, true, false)]
    [InlineData(Optional, "{}", true, true)]
    [InlineData(Optional, Required, true, false)]
    [InlineData(Required, Optional, false, true)]
    [InlineData("{}", $$$"""{"properties": {"b": {{{Required}}} }}""", false, false)]
    [InlineData(Text, """{"type": "integer"}""", true, true)]
    [InlineData(Text, """{"type": "string", "maxLength": 5}""", true, false)]
    [InlineData("""{"enum": ["a", "b"]}""", """{"enum": ["a", "c"]}""", true, true)]
    [InlineData("""{"enum": ["a"]}""", """{"enum": ["a", "b"]}""", false, false)]
    public void A_change_of_schema_breaks_requests_or_answers(string before, string after, bool breaksRequests, bool breaksAnswers)
    {
        static Promise[] Of(JsonNode schema, Way way) => [.. new SchemaPromises(schema).Of("body", schema, way)];
        bool Breaks(Way way) => Promise.Broken(Of(JsonNode.Parse(before), way), Of(JsonNode.Parse(after), way)).Any();

        (Breaks(Way.In), Breaks(Way.Out)).ShouldBe((breaksRequests, breaksAnswers));
    }

    [Fact]
    public void An_option_may_be_added_but_not_renamed_or_newly_required()
    {
        static string[] Broken(params Option[] options)
        {
            var after = new Command("plan");
            Array.ForEach(options, after.Add);
            return [.. Promise.Broken([.. CommandPromises.Of(new("plan") { new Option<int>("--seed") })], [.. CommandPromises.Of(after)])];
        }

        Broken(new Option<int>("--seed"), new Option<string>("--out")).ShouldBeEmpty();
        Broken(new Option<int>("--start")).ShouldBe(["gone: dispatch --seed | takes a whole number"]);
        Broken(new Option<int>("--seed") { Required = true }).ShouldBe(["new: dispatch | requires --seed"]);
    }
}
