using Dispatch.Formats.Charts;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Reports;

/// <summary>The report of any study: its front in charts, the recommended plan, and the front in a table.</summary>
internal static class FrontReport
{
    public static string Of(StudyResult result)
    {
        string[] names = [.. result.Objectives.Select(objective => Page.Capitalised(objective.Name))];
        var page = new Page(result.Title)
            .Text($"Method: {result.Method}, in {result.Seconds} s. Plans on the front: {result.Front.Count}; "
                + $"proven to within 0.01%: {result.Front.Count(point => point.Proven)}. Each was checked against the input.")
            .Text(Standing(result))
            .Heading("The front")
            .Text("Less is better in every objective, and no plan here beats another in all of them.")
            .Pictures(Enumerable.Range(1, names.Length - 1).Select(k => Scatter(result, names, k).ToSvg()))
            .Heading($"Recommended: front[{result.Recommended}]")
            .Text($"{result.WhyRecommended}, with each objective scaled by its range.")
            .Cards(names.Zip(result.Front[result.Recommended].Objectives));
        result.DescribeRecommended(page);
        return page.Heading("All plans of the front")
            .Table(
                ["front[…]", .. names, "Proof"],
                result.Front.Select((point, i) => (object[])[i, .. point.Objectives.Cast<object>(), Proof(point)]),
                result.Recommended)
            .ToString();
    }

    // A plan's proof is of one sum, which may be the first objective alone.
    private static string Standing(StudyResult result)
    {
        var proven = result.Objectives.Where(objective => objective.LeastIsProven).Select(objective => objective.Name);
        return $"Least values proven: {string.Join(", ", proven.DefaultIfEmpty("none"))}. " + (result.Complete
            ? "The method finished."
            : $"The front is not complete: there may be better plans, and a proven one may be matched in {result.Objectives[0].Name} "
                + "by one that is better in the rest.");
    }

    private static Chart Scatter(StudyResult result, string[] names, int k)
    {
        ChartPoint Dot(FrontPoint point, int i) =>
            new(point.Objectives[k], point.Objectives[0], $"front[{i}]: {string.Join("; ", point.Objectives.Select(Page.Number))}");
        var series = result.Front.Index().GroupBy(point => point.Item.Proven).OrderByDescending(group => group.Key).Select(group =>
            new ChartSeries(
                group.Key ? "Proven" : "Best found", [.. group.Select(point => Dot(point.Item, point.Index))], SeriesStyle.Dots));
        return new($"{names[0]} against {result.Objectives[k].Name}", new(names[k]), new(names[0]), [.. series])
        {
            Highlight = Dot(result.Front[result.Recommended], result.Recommended) with { Note = "Recommended" },
            Width = names.Length > 2 ? 540 : 1080,
            Height = 380,
        };
    }

    private static string Proof(FrontPoint point) =>
        point.Proven ? "proven" : point.Gap is { } gap ? $"within {Page.Number(100 * gap)}%" : "none";
}
