using System.Text.Json;
using System.Text.Json.Nodes;
using Dispatch.Domain.Input;
using Dispatch.Formats.Json;
using Dispatch.Pareto.Fronts;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests;

/// <summary>The samples, and one made-up reference case for each study whose optima come from an independent exact model.</summary>
internal static class Case
{
    /// <summary>No test waits for the clock: each ends when its front is proven or its search stalls.</summary>
    public static StudyOptions Options { get; } = new() { Seconds = 3600, Threads = 1, GridPoints = 3 };

    /// <param name="edits">Each is a path and a JSON value: <c>vehicles/count=2</c>.</param>
    public static JsonField Open(string name, params string[] edits)
    {
        var root = JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", $"{name}.json")));
        foreach (string[] edit in edits.Select(edit => edit.Split('=', 2)))
        {
            string[] path = edit[0].Split('/');
            var parent = path[..^1].Aggregate(root, (node, step) => int.TryParse(step, out int index) ? node[index] : node[step]);
            _ = int.TryParse(path[^1], out int last) ? parent[last] = JsonNode.Parse(edit[1]) : parent[path[^1]] = JsonNode.Parse(edit[1]);
        }

        return JsonInput.Parse(root.ToJsonString());
    }

    public static StudyResult Solve(this StudyKind kind, JsonField input, string method = null, StudyOptions options = null) =>
        kind.Run(input, (options ?? Options) with { Method = method }, TestContext.Current.CancellationToken);

    public static string Refusal(this StudyKind kind, params string[] edits) =>
        Should.Throw<BadInputException>(() => kind.Solve(Open(kind.Name, edits))).Message;

    public static T PlanAs<T>(this FrontPoint point) => point.Plan.Deserialize<T>(JsonOutput.Options);

    public static void ShouldBeNear(this double[] values, params double[] expected) =>
        Array.ForEach([.. values.Zip(expected)], pair => pair.First.ShouldBe(pair.Second, Math.Max(1e-3, 1e-4 * pair.Second)));

    /// <summary>The least of each objective, then the point where the first is least.</summary>
    public static void ShouldHaveExtremes(this StudyResult result, double[] least, double[] first)
    {
        ObjectiveRanges.Of(result.Points).Ideal.ShouldBeNear(least);
        result.Points[0].ShouldBeNear(first);
        result.Complete.ShouldBeTrue();
        result.Objectives.ShouldAllBe(objective => objective.LeastIsProven);
        result.Front.ShouldAllBe(point => point.Proven);
    }

    public static void ShouldFind(this Verdict verdict, string fault) => string.Join('\n', verdict.Faults).ShouldContain(fault);
}
