using Dispatch.Pareto;

namespace Dispatch.Studies.Hazmat;

/// <summary>
/// The exact solver. It branches on terminals, and on a shipment's direction along an edge only when a relaxation uses both.
/// A programme over paths has a few hundred rows where one over arcs has many thousands.
/// </summary>
internal sealed class BranchAndPrice(LayeredNetwork network) : IScalarSolver<Flow>
{
    private readonly PathRelaxation _relaxation = new(network);
    private readonly TerminalChooser _chooser = new(network.TerminalNodes.Length);
    private Flow? _latest;

    public Answer<Flow> Solve(Subproblem subproblem, Solution<Flow>? start, double floor, Cutoff cutoff)
    {
        _relaxation.Ask(subproblem, start?.Plan);
        var search = new Search(network, _relaxation, _chooser, subproblem, start);

        // The terminals of a neighbouring grid point are usually best here too, or nearly.
        foreach (var guess in new[] { _latest, start?.Plan }.OfType<Flow>().Select(flow => flow.Terminals(network).ToHashSet()).DistinctBy(set => string.Join(' ', set)))
        {
            search.Try(guess, cutoff);
        }

        double bound = search.Run(Math.Max(0, floor), cutoff);
        _latest = search.Best?.Plan ?? _latest;
        return new(search.Best, bound);
    }

    public void Dispose() => _relaxation.Dispose();
}
