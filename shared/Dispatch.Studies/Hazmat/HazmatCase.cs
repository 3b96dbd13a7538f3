namespace Dispatch.Studies.Hazmat;

/// <summary>Shipments of hazardous goods to send over roads and railways (Ghaderi and Maghouli). Nodes are named by their index.</summary>
internal sealed record HazmatCase(Tariff Road, Tariff Rail, double Budget, Node[] Nodes, Edge[] Edges, Shipment[] Shipments)
{
    public Tariff TariffOf(Mode mode) => mode == Mode.Road ? Road : Rail;
}

internal enum Mode
{
    Road,
    Rail,
}

internal sealed record Tariff(double CostPerKm, double AccidentsPerKm);

/// <param name="X">With <paramref name="Y"/>, only for the report's map.</param>
internal sealed record Node(string Id, double? X, double? Y, Terminal? Terminal);

internal sealed record Terminal(double BuildCost, double Capacity, double HandlingCost, double Population, double AccidentProbability);

internal sealed record Edge(int From, int To, double Population, Track? Road, Track? Rail)
{
    public Track? TrackOf(Mode mode) => mode == Mode.Road ? Road : Rail;
}

/// <param name="Capacity">In each direction.</param>
internal sealed record Track(double Km, double Capacity);

internal sealed record Shipment(string Id, int From, int To, double Amount, double Hazard)
{
    public double HazardAmount => Amount * Hazard;
}
