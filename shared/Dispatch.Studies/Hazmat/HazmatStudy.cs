using Dispatch.Pareto.Methods;
using Dispatch.Pareto.Solving;
using Dispatch.Studies.Hazmat.Solving;
using Dispatch.Studies.Reports;
using Dispatch.Studies.Running;

namespace Dispatch.Studies.Hazmat;

internal sealed class HazmatStudy(HazmatCase study)
    : Study<Flow, HazmatPlan>("Hazardous goods by rail and road", "cost", "largest edge risk", "largest terminal risk")
{
    // With no plan there is nothing to write, so the first may take this long whatever the budget.
    private const double SecondsForAFirstPlan = 10;
    private const double ShareForEachModel = 0.06;

    private readonly LayeredNetwork _network = new(study);
    private (Solution<Flow> Best, bool Proven)? _equalWeights, _leastEdgeRisk;
    private IReadOnlyList<ComparedModel> _models = [];

    protected override string Search(FrontSearch<Flow> search, Cutoff cutoff)
    {
        string method = search.Options.Method ?? Method.Augmecon2;
        if (FirstPlan.Find(_network, Cutoff.After(Math.Max(SecondsForAFirstPlan, cutoff.SecondsLeft), cutoff.Stop)) is not { } first)
        {
            return method;
        }

        search.Findings.Add(first);
        using var team = search.Team(_ => new BranchAndPrice(_network));
        var ranges = search.Extremes(team, cutoff)!;

        search.Stage = "the models to compare";
        var equal = WeightedSum.Of([1, 1, 1], ranges);
        team.Ask(equal, cutoff.Share(ShareForEachModel));
        _leastEdgeRisk = LeastTotalEdgeRisk([first], cutoff.Share(ShareForEachModel));
        if (method == Method.EpsilonConstraint)
        {
            search.Stage = "the front";
            int finished =
                EpsilonConstraint.Plain(() => new ArcModel(_network), search.Findings, ranges, search.Options.GridPoints, cutoff);
            search.IsComplete = finished == EpsilonConstraint.Grid(ranges, search.Options.GridPoints).Count
                && search.FinishExtremes(team, cutoff);
        }
        else
        {
            search.Run(team, ranges, cutoff);
        }

        // A model that its share left unproven gets the time that is left, and the front may hold a better plan for it.
        _equalWeights = (team.Ask(equal, cutoff.Share(0.5))!, search.Findings.Settles(equal));
        if (_leastEdgeRisk is (var soFar, false))
        {
            _leastEdgeRisk = LeastTotalEdgeRisk([soFar, .. search.Findings.Front()], cutoff);
        }

        search.IsComplete &= _equalWeights.Value.Proven && _leastEdgeRisk.Value.Proven;
        return method;
    }

    protected override HazmatPlan Write(Flow plan)
    {
        var written = plan.Written(_network);
        return written with { Indices = HazmatIndices.Of(study, written) };
    }

    protected override Verdict Check(HazmatPlan plan) => HazmatChecker.Check(study, plan);

    protected override StudyResult Extended(StudyResult result)
    {
        ComparedModel Model(string name, FrontPoint point, bool proven) => new(name, point.Objectives, proven, point.Plan);
        ComparedModel Solved(string name, (Solution<Flow> Best, bool Proven)? answer) =>
            Model(name, Checked(answer!.Value.Best, null), answer.Value.Proven);
        ComparedModel Least(int k) =>
            Model($"least {Objectives[k]}", result.Front.MinBy(point => point.Objectives[k])!, result.Objectives[k].LeastIsProven);
        var fairest = result.Front.MinBy(point => Read(point.Plan).Indices!.Ei)!;
        _models =
        [
            Solved("equal weights", _equalWeights), Least(0), Least(1),
            Model("least EI on the front", fairest, fairest.Proven), Solved("least total edge risk", _leastEdgeRisk),
        ];
        return result with { Models = _models };
    }

    protected override void Describe(HazmatPlan plan, Page page) =>
        HazmatReport.Describe(study, plan, _models.Select(model => (model.Name, Read(model.Plan).Indices!, model.Proven)), page);

    // The same search, on a network whose arcs cost their risk.
    private (Solution<Flow>, bool) LeastTotalEdgeRisk(List<Solution<Flow>> known, Cutoff cutoff)
    {
        var byRisk = new LayeredNetwork(study, arc => arc.IsTransfer ? 0 : arc.Risk);
        using var team = new SolverTeam<Flow>(_ => new BranchAndPrice(byRisk), 1, new());
        known.ForEach(start => team.Findings.Add(start.Plan.Measured(byRisk)));
        var least = Subproblem.Least(0, 3);
        return (team.Ask(least, cutoff)!.Plan.Measured(_network), team.Findings.Settles(least));
    }
}
