namespace Dispatch.Roads.Osrm;

/// <summary>The fields that are read from OSRM's table and route services. Any may be missing.</summary>
internal sealed record OsrmReply(
    string? Code,
    string? Message,
    double?[]?[]? Distances,
    double?[]?[]? Durations,
    OsrmWaypoint?[]? Sources,
    OsrmWaypoint?[]? Waypoints,
    OsrmRoute?[]? Routes);

/// <param name="Distance">Metres to the road that the server chose, which it does from any distance.</param>
internal sealed record OsrmWaypoint(double? Distance);

internal sealed record OsrmRoute(OsrmGeometry? Geometry);

internal sealed record OsrmGeometry(double[]?[]? Coordinates);
