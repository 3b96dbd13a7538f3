namespace Dispatch.Studies.Hazmat;

/// <summary>A plan as it is written: the terminals to build, and the paths that each shipment is split over.</summary>
internal sealed record HazmatPlan(IReadOnlyList<string> Terminals, IReadOnlyList<ShipmentPaths> Shipments)
{
    public HazmatIndices? Indices { get; init; }
}

internal sealed record ShipmentPaths(string Id, IReadOnlyList<ShipmentPath> Paths);

internal sealed record ShipmentPath(double Amount, IReadOnlyList<Leg> Legs);

internal sealed record Leg(string From, string To, Mode Mode);
