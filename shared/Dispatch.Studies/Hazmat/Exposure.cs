namespace Dispatch.Studies.Hazmat;

/// <summary>The cost of some paths of a written plan, and the load and risk that they put on each edge and terminal.</summary>
internal sealed class Exposure(HazmatCase study)
{
    private readonly Dictionary<(string, string), int> _edgeBetween = study.Edges.Index()
        .SelectMany(
            edge => new[] { (edge.Item.From, edge.Item.To), (edge.Item.To, edge.Item.From) }, (edge, ends) => (edge.Index, Ends: ends))
        .ToDictionary(way => (study.Nodes[way.Ends.Item1].Id, study.Nodes[way.Ends.Item2].Id), way => way.Index);

    public double Cost { get; private set; }

    public double[] EdgeRisk { get; } = new double[study.Edges.Length];

    /// <summary>By node.</summary>
    public double[] TerminalRisk { get; } = new double[study.Nodes.Length];

    /// <summary>By node.</summary>
    public double[] Transferred { get; } = new double[study.Nodes.Length];

    public Dictionary<Leg, double> Carried { get; } = [];

    public static Exposure Of(HazmatCase study, HazmatPlan plan)
    {
        var exposure = new Exposure(study);
        foreach (var sent in plan.Shipments)
        {
            exposure.Add(study.Shipments.First(shipment => shipment.Id == sent.Id), sent.Paths);
        }

        return exposure;
    }

    public Track? TrackOf(Leg leg) => _edgeBetween.TryGetValue((leg.From, leg.To), out int e) ? study.Edges[e].TrackOf(leg.Mode) : null;

    public Exposure Add(Shipment shipment, IEnumerable<ShipmentPath> paths)
    {
        var roadOutLessIn = new Dictionary<string, double>();
        foreach (var (leg, amount) in paths.SelectMany(path => path.Legs, (path, leg) => (leg, path.Amount)))
        {
            int e = _edgeBetween[(leg.From, leg.To)];
            double hazardKm = amount * shipment.Hazard * TrackOf(leg)!.Km;
            Cost += hazardKm * study.TariffOf(leg.Mode).CostPerKm;
            EdgeRisk[e] += hazardKm * study.TariffOf(leg.Mode).AccidentsPerKm * study.Edges[e].Population;
            Carried[leg] = Carried.GetValueOrDefault(leg) + amount;
            if (leg.Mode == Mode.Road)
            {
                roadOutLessIn[leg.From] = roadOutLessIn.GetValueOrDefault(leg.From) + amount;
                roadOutLessIn[leg.To] = roadOutLessIn.GetValueOrDefault(leg.To) - amount;
            }
        }

        foreach (var (i, node) in study.Nodes.Index().Where(node => node.Index != shipment.From && node.Index != shipment.To))
        {
            // Amounts that cancel leave a rounding error, which is no transfer.
            double moved = Math.Abs(roadOutLessIn.GetValueOrDefault(node.Id)) is var net && net > 1e-12 * shipment.Amount ? net : 0;
            Transferred[i] += moved;
            if (node.Terminal is { } terminal)
            {
                Cost += moved * shipment.Hazard * terminal.HandlingCost;
                TerminalRisk[i] += moved * shipment.Hazard * terminal.AccidentProbability * terminal.Population;
            }
        }

        return this;
    }
}
