using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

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
        var tree = new BranchTree(network, _relaxation, _chooser, subproblem, start);

        // The terminals of a neighbouring grid point are usually best here too, or nearly.
        var guesses = new[] { _latest, start?.Plan }.OfType<Flow>().Select(flow => flow.Terminals(network).ToHashSet());
        foreach (var guess in guesses.Distinct(HashSet<int>.CreateSetComparer()))
        {
            tree.Try(guess, cutoff);
        }

        double bound = tree.Run(Math.Max(0, floor), cutoff);
        _latest = tree.Best?.Plan ?? _latest;
        return new(tree.Best, bound);
    }

    public void Dispose() => _relaxation.Dispose();
}
