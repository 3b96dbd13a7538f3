namespace Dispatch.Roads.Graph;

/// <summary>A legal drive from one kerb to another.</summary>
/// <param name="States">Of the <see cref="TurnGraph"/>, one for each arc that is driven.</param>
/// <param name="FromMetres">Where on the first arc it begins, from that arc's tail.</param>
/// <param name="ToMetres">Where on the last arc it ends.</param>
internal sealed record Drive(List<int> States, double FromMetres, double ToMetres);
