using Dispatch.Studies.Running;

namespace Dispatch.Studies.Hazmat;

/// <summary>Recomputes a written plan from the case alone. It shares no code with the solvers.</summary>
internal static class HazmatChecker
{
    public static Verdict Check(HazmatCase study, HazmatPlan plan)
    {
        var verdict = new Verdict();
        var exposure = new Exposure(study);
        verdict.Require(
            plan.Shipments.Select(sent => sent.Id).Order().SequenceEqual(study.Shipments.Select(shipment => shipment.Id).Order()),
            "the plan does not list each shipment once");
        foreach (var (shipment, paths) in study.Shipments.Join(plan.Shipments, s => s.Id, s => s.Id, (s, sent) => (s, sent.Paths)))
        {
            if (paths.All(path => verdict.Require(Connects(study, exposure, shipment, path), $"{shipment.Id} has a broken path")))
            {
                CheckShipment(shipment, paths, verdict);
                exposure.Add(shipment, paths);
            }
        }

        foreach (var (leg, amount) in exposure.Carried)
        {
            verdict.RequireAtMost(amount, exposure.TrackOf(leg)!.Capacity, $"the load from {leg.From} to {leg.To} by {leg.Mode}");
        }

        var built = study.Nodes.Where(node => node.Terminal is not null && plan.Terminals.Contains(node.Id)).ToList();
        verdict.Require(built.Count == plan.Terminals.Count, "a terminal is listed twice, or where none can be built");
        verdict.RequireAtMost(built.Sum(node => node.Terminal!.BuildCost), study.Budget, "the cost of building");
        foreach (var (node, moved) in study.Nodes.Zip(exposure.Transferred))
        {
            verdict.RequireAtMost(moved, built.Contains(node) ? node.Terminal!.Capacity : 0, $"the amount transferred at {node.Id}");
        }

        verdict.Objectives = [exposure.Cost, exposure.EdgeRisk.Append(0).Max(), exposure.TerminalRisk.Append(0).Max()];
        return verdict;
    }

    private static bool Connects(HazmatCase study, Exposure exposure, Shipment shipment, ShipmentPath path) =>
        path.Amount >= 0
        && path.Legs.All(leg => exposure.TrackOf(leg) is not null)
        && path.Legs.Select(leg => leg.From).Append(study.Nodes[shipment.To].Id)
            .SequenceEqual(path.Legs.Select(leg => leg.To).Prepend(study.Nodes[shipment.From].Id));

    private static void CheckShipment(Shipment shipment, IReadOnlyList<ShipmentPath> paths, Verdict verdict)
    {
        double sent = paths.Sum(path => path.Amount);
        verdict.Require(!Verdict.Differ(sent, shipment.Amount), $"{shipment.Id} sends {sent} of {shipment.Amount}");
        var ways = paths.SelectMany(path => path.Legs, (_, leg) => (leg.From, leg.To)).ToHashSet();
        foreach (var (from, to) in ways.Where(way => string.CompareOrdinal(way.From, way.To) < 0))
        {
            verdict.Require(!ways.Contains((to, from)), $"{shipment.Id} uses the edge between {from} and {to} both ways");
        }
    }
}
