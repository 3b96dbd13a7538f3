using Dispatch.Domain.Input;
using Dispatch.Pareto.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>Finds any plan at all, or says what keeps the case from having one.</summary>
internal static class FirstPlan
{
    /// <returns>Null if the time ran out first.</returns>
    /// <exception cref="BadInputException">There is no plan.</exception>
    public static Solution<Flow>? Find(LayeredNetwork network, Cutoff cutoff)
    {
        var answer = Any(network, cutoff);
        return answer is { Best: null, Bound: double.PositiveInfinity }
            ? throw new BadInputException(Obstacles(network.Study, cutoff))
            : answer.Best;
    }

    private static Answer<Flow> Any(LayeredNetwork network, Cutoff cutoff)
    {
        using var solver = new BranchAndPrice(network);
        return solver.Solve(Subproblem.Least(0, 3) with { Gap = 2 }, null, 0, cutoff);
    }

    private static InputFault[] Obstacles(HazmatCase study, Cutoff cutoff)
    {
        var allBuilt = new LayeredNetwork(study with { Budget = study.Nodes.Sum(node => node.Terminal?.BuildCost ?? 0) });
        using var relaxation = new PathRelaxation(allBuilt);
        var finder = new PathFinder(allBuilt);
        double[] unsent = relaxation.LeastUnsent(Branch.Root(allBuilt), double.PositiveInfinity, cutoff).Optimum?.Unsent ?? [];
        InputFault Stuck(Shipment shipment, int c)
        {
            string way = $"from {study.Nodes[shipment.From].Id} to {study.Nodes[shipment.To].Id}";
            return new($"shipments[{c}]", finder.Cheapest(shipment, new double[allBuilt.Arcs.Length]) is null
                ? $"{shipment.Id} has no way {way}, even with every terminal built"
                : $"{shipment.Id} cannot send {unsent[c] * shipment.Amount:0.###} of its {shipment.Amount} {way}: "
                    + "the edges and terminals lack the capacity for all shipments, even with every terminal built");
        }

        InputFault[] stuck =
            [.. unsent.Index().Where(share => share.Item > 1e-7).Select(share => Stuck(study.Shipments[share.Index], share.Index))];
        return stuck.Length > 0 ? stuck
            : Any(allBuilt, cutoff).Bound == double.PositiveInfinity ? [new("shipments", "one would have to use an edge both ways")]
            : [new("budget", $"{study.Budget} does not pay for the terminals that the shipments need to change mode")];
    }
}
