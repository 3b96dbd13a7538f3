using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>The branch-and-bound tree of one subproblem. It dives from the branch with the lowest bound, again and again.</summary>
internal sealed class BranchTree(
    LayeredNetwork network, PathRelaxation relaxation, TerminalChooser chooser, Subproblem subproblem, Solution<Flow>? start)
{
    private const int BranchesInATry = 8;

    public Solution<Flow>? Best { get; private set; } = start;

    private double BestValue => Best is null ? double.PositiveInfinity : subproblem.Value(Best.Objectives);

    // Half the gap, so that a plan of the same value that is found later is proven too.
    private double Enough => (subproblem.BoundThatProves(BestValue) + BestValue) / 2;

    /// <summary>Looks briefly for the best plan with just these terminals.</summary>
    public void Try(IReadOnlySet<int> terminals, Cutoff cutoff) =>
        Explore(new(new([.. network.TerminalNodes.Select((_, t) => terminals.Contains(t))], []), 0), BranchesInATry, cutoff);

    /// <returns>The lower bound reached.</returns>
    public double Run(double floor, Cutoff cutoff) => Explore(new(Branch.Root(network), floor), int.MaxValue, cutoff);

    private double Explore(Twig root, int mostBranches, Cutoff cutoff)
    {
        var open = new PriorityQueue<Twig, double>([(root, root.Bound)]);
        double leastClosed = double.PositiveInfinity;
        Twig? next = null;
        for (int visited = 0; visited < mostBranches && !cutoff.HasPassed && (next is not null || open.Count > 0); visited++)
        {
            next ??= open.Dequeue();
            var (bound, children) = next.Bound >= Enough ? (next.Bound, []) : Visit(next, cutoff);
            leastClosed = children.Length == 0 ? Math.Min(leastClosed, bound) : leastClosed;
            open.EnqueueRange(children.Skip(1), bound);
            next = children.FirstOrDefault();
        }

        double[] bounds = [leastClosed, BestValue, next?.Bound ?? BestValue, .. open.UnorderedItems.Select(item => item.Priority)];
        return bounds.Min();
    }

    private (double Bound, Twig[] Children) Visit(Twig twig, Cutoff cutoff)
    {
        var (bound, optimum) = relaxation.Solve(twig.Branch, Enough, cutoff);
        if (twig.Terminal >= 0 && twig.Bound > 0 && !cutoff.HasPassed)
        {
            chooser.Learn(
                twig.Terminal, twig.Branch.Built[twig.Terminal] == true, twig.ShareBefore, (Math.Min(bound, BestValue) / twig.Bound) - 1);
        }

        bound = Math.Max(bound, twig.Bound);
        if (optimum is null || bound >= Enough)
        {
            return (bound, []);
        }

        int[] used = [.. optimum.Flow.Terminals(network)];
        if (!network.Affords(used))
        {
            if (twig.Branch.Barred.IsEmpty && twig.Terminal < 0)
            {
                Try(Rounded(used, optimum.Built), cutoff);
            }

            return (bound, OnTerminal(twig.Branch, bound, optimum, used));
        }

        if (BothWays(optimum.Flow) is var (shipment, way))
        {
            return (bound, [new(twig.Branch.Barring(shipment, way), bound), new(twig.Branch.Barring(shipment, way ^ 1), bound)]);
        }

        var found = Flow.Decompose(network, optimum.Flow.SharesByArc(network)).Measured(network);
        Best = subproblem.Value(found.Objectives) < BestValue ? found : Best;
        return (bound, []);
    }

    private Twig[] OnTerminal(Branch branch, double bound, PathOptimum optimum, int[] used)
    {
        int[] undecided = [.. used.Where(t => branch.Built[t] is null)];
        int chosen = chooser.Choose(undecided, optimum.Built);
        double share = optimum.Built[chosen];
        Twig Child(bool built) => new(Afforded(branch.With(chosen, built)), bound, chosen, share);
        return [.. new[] { Child(share >= 0.3), Child(share < 0.3) }.Where(child => network.Affords(BuiltIn(child.Branch)))];
    }

    // The terminals that a relaxation builds most of, as far as the budget goes.
    private HashSet<int> Rounded(int[] used, double[] built) => used.OrderByDescending(t => built[t])
        .Aggregate(new HashSet<int>(), (chosen, t) => network.Affords(chosen.Append(t)) ? [.. chosen, t] : chosen);

    // Closes the terminals that the money left cannot pay for.
    private Branch Afforded(Branch branch) => Enumerable.Range(0, branch.Built.Length)
        .Where(t => branch.Built[t] is null && !network.Affords(BuiltIn(branch).Append(t)))
        .Aggregate(branch, (rest, t) => rest.With(t, false));

    private static IEnumerable<int> BuiltIn(Branch branch) => Enumerable.Range(0, branch.Built.Length).Where(t => branch.Built[t] == true);

    // Of the edges that a shipment uses both ways, the one with most on its lighter way; and that way.
    private (int Shipment, int Way)? BothWays(Flow flow)
    {
        var shares = flow.Paths.SelectMany(path => path.Arcs, (path, a) => (Key: (path.Shipment, network.Arcs[a].Way), path.Share))
            .Where(leg => leg.Key.Way >= 0)
            .AggregateBy(leg => leg.Key, 0.0, (sum, leg) => sum + leg.Share).ToDictionary();
        return shares.Where(way => shares.GetValueOrDefault((way.Key.Shipment, way.Key.Way ^ 1)) >= way.Value)
            .OrderByDescending(way => way.Value).Select(way => ((int, int)?)way.Key).FirstOrDefault();
    }

    private sealed record Twig(Branch Branch, double Bound, int Terminal = -1, double ShareBefore = 0);
}
