using System.Xml.Linq;
using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Hazmat;
using Dispatch.Studies.Hazmat.Solving;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Tests.Hazmat;

public sealed class HazmatStudyTests
{
    private static readonly StudyKind Study = StudyKind.Hazmat;

    [Fact]
    public void The_reference_case_has_its_known_extremes_and_each_model_wins_its_own_index()
    {
        var result = Study.Solve(Case.Open("hazmat-reference"), options: Case.Options with { GridPoints = 11, Threads = 2 });

        result.ShouldHaveExtremes(least: [531133.65, 8418.045, 0], first: [531133.65, 22770.99, 93372.053]);
        var indices = result.Models.Select(model => new FrontPoint([], 0, model.Plan).PlanAs<HazmatPlan>().Indices).ToList();
        indices[1].TotalCost.ShouldBe(indices.Min(index => index.TotalCost));
        indices[2].LargestEdgeRisk.ShouldBe(indices.Min(index => index.LargestEdgeRisk));
        indices[3].Ei.ShouldBe(result.Front.Min(point => point.PlanAs<HazmatPlan>().Indices.Ei));
        indices[4].TotalEdgeRisk.ShouldBe(indices.Min(index => index.TotalEdgeRisk));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(600_000)]
    [InlineData(1_400_000)]
    public void Branch_and_price_agrees_with_the_papers_model_at_every_grid_point(int budget)
    {
        var network = new LayeredNetwork(HazmatReader.Read(Case.Open("hazmat", $"budget={budget}")));
        using var team = new SolverTeam<Flow>(_ => new BranchAndPrice(network), 1, new());
        var (ranges, plain) = (PayoffTable.Solve(team, 3, Cutoff.Never).Ranges, new Findings<Flow>());

        EpsilonConstraint.Plain(() => new ArcModel(network), plain, ranges, 3, Cutoff.Never);

        foreach (var cell in EpsilonConstraint.Grid(ranges, 3).Select(limits => new Subproblem([1, 0, 0], limits)))
        {
            double expected = plain.Best(cell)?.Objectives[0] ?? 0;
            (team.Ask(cell, Cutoff.Never)?.Objectives[0] ?? 0).ShouldBe(expected, 2e-4 * expected);
        }
    }

    [Theory]
    [InlineData("Border", "start")]
    [InlineData("The eastern border crossing", "end")]
    public void A_name_that_would_run_off_the_map_is_set_on_the_other_side(string name, string anchor)
    {
        string[] places = ["nodes/9/id", "edges/14/to", "edges/16/to", "edges/17/to", "shipments/0/to"];
        var study = HazmatReader.Read(Case.Open("hazmat", [.. places.Select(place => $"{place}=\"{name}\"")]));

        var map = XElement.Parse(new HazmatMap(study, new([], []), new(study)).ToSvg());

        map.Elements().Single(element => element.Value == name).Attribute("text-anchor").Value.ShouldBe(anchor);
    }

    [Fact]
    public void Weights_on_cost_alone_recommend_the_cheapest_plan() =>
        Study.Solve(Case.Open("hazmat"), "weighted-sum", Case.Options with { Weights = [1, 0, 0] }).Recommended.ShouldBe(0);

    [Theory]
    [InlineData("weighted-sum")]
    [InlineData("epsilon-constraint")]
    public void The_other_methods_prove_their_fronts(string method)
    {
        var result = Study.Solve(Case.Open("hazmat"), method);

        result.Front.Count.ShouldBeGreaterThan(3);
        result.Front.ShouldAllBe(point => point.Proven);
    }

    [Theory]
    [InlineData("shipments[0]: petrol cannot send 180 of its 1260 from Refinery to Midland",
        """shipments=[{"id": "petrol", "from": "Refinery", "to": "Midland", "amount": 1260, "hazard": 1}]""")]
    [InlineData("shipments[1]: chlorine has no way from Port to Lakeside", "edges/9/road/capacity=0", "edges/11/road/capacity=0",
        "edges/16/road/capacity=0")]
    [InlineData("budget: 100 does not pay for the terminals", "budget=100", "edges/0/road/capacity=0", "edges/1/road=null",
        "edges/2/road/capacity=0")]
    [InlineData("edges[0].to: 'Nowhere' is not one of the nodes", "edges/0/to=\"Nowhere\"")]
    [InlineData("edges[1]: joins the same nodes as an earlier edge", "edges/1/to=\"Refinery\"")]
    [InlineData("edges[0]: needs a road, a rail or both", "edges/0/road=null")]
    [InlineData("shipments[0].to: is the same node as from", "shipments/0/to=\"Refinery\"")]
    [InlineData("nodes[2].terminal.accidentProbability: must be a number from 0 to 1", "nodes/2/terminal/accidentProbability=4")]
    public void A_refusal_names_the_place_and_the_cause(string message, params string[] edits) =>
        Study.Refusal(edits).ShouldContain(message);
}
