using Dispatch.Pareto.Solving;
using Dispatch.Studies.Solving;

namespace Dispatch.Studies.Hazmat.Solving;

/// <summary>A solver's plan: the share of its shipment that each path carries.</summary>
internal sealed record Flow(IReadOnlyList<PathShare> Paths)
{
    /// <summary>Shares below this are a solver's rounding.</summary>
    public const double LeastShare = 1e-9;

    /// <summary>Flow decomposition, cheapest path first. Opposite transfers cancel, and flow that only circles is dropped.</summary>
    /// <param name="shares">By shipment and arc. They are used up.</param>
    public static Flow Decompose(LayeredNetwork network, double[][] shares)
    {
        var finder = new PathFinder(network);
        var paths = new List<PathShare>();
        foreach (var (c, left) in shares.Index())
        {
            foreach (int a in Enumerable.Range(0, left.Length).Where(a => a % 2 == 0 && network.Arcs[a].IsTransfer))
            {
                (left[a], left[a + 1]) = (left[a] - left[a + 1], left[a + 1] - left[a]);
            }

            var found = new List<PathShare>();
            double[] Prices() => Table.Of(left.Length, a => left[a] > LeastShare ? network.Arcs[a].Cost : double.PositiveInfinity);
            while (finder.Cheapest(network.Study.Shipments[c], Prices()) is { Arcs: var arcs })
            {
                double share = arcs.Min(a => left[a]);
                Array.ForEach(arcs, a => left[a] -= share);
                found.Add(new(c, arcs, share));
            }

            double total = found.Sum(path => path.Share);
            paths.AddRange(found.OrderByDescending(path => path.Share).Select(path => path with { Share = path.Share / total }));
        }

        return new(paths);
    }

    public double[][] SharesByArc(LayeredNetwork network)
    {
        double[][] shares = Table.Of(network.Study.Shipments.Length, _ => new double[network.Arcs.Length]);
        foreach (var path in Paths)
        {
            Array.ForEach(path.Arcs, a => shares[path.Shipment][a] += path.Share);
        }

        return shares;
    }

    public IEnumerable<int> Terminals(LayeredNetwork network) =>
        Paths.SelectMany(path => path.Arcs).Select(a => network.Arcs[a].Terminal).Where(t => t >= 0).Distinct().Order();

    public Solution<Flow> Measured(LayeredNetwork network)
    {
        double cost = 0;
        double[] edgeRisk = new double[network.Study.Edges.Length + 1], terminalRisk = new double[network.TerminalNodes.Length + 1];
        foreach (var (path, arc) in Paths.SelectMany(path => path.Arcs, (path, a) => (path, network.Arcs[a])))
        {
            double hazardAmount = path.Share * network.Study.Shipments[path.Shipment].HazardAmount;
            cost += hazardAmount * arc.Cost;
            (arc.IsTransfer ? ref terminalRisk[arc.Terminal] : ref edgeRisk[arc.Way / 2]) += hazardAmount * arc.Risk;
        }

        return new(this, [cost, edgeRisk.Max(), terminalRisk.Max()]);
    }

    public HazmatPlan Written(LayeredNetwork network)
    {
        var (study, byShipment) = (network.Study, Paths.ToLookup(path => path.Shipment));
        Leg LegOf(Arc arc) => new(study.Nodes[arc.TailNode].Id, study.Nodes[arc.HeadNode].Id, (Mode)(arc.Tail % 2));
        ShipmentPath PathOf(PathShare path) => new(
            Terms.Clean(path.Share * study.Shipments[path.Shipment].Amount),
            [.. path.Arcs.Select(a => network.Arcs[a]).Where(arc => !arc.IsTransfer).Select(LegOf)]);
        return new(
            [.. Terminals(network).Select(t => study.Nodes[network.TerminalNodes[t]].Id)],
            [.. study.Shipments.Select((shipment, c) => new ShipmentPaths(shipment.Id, [.. byShipment[c].Select(PathOf)]))]);
    }
}

internal sealed record PathShare(int Shipment, int[] Arcs, double Share);
