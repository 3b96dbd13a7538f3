using Dispatch.Domain.Networks;

namespace Dispatch.Api.Operations;

/// <summary>The way that one trip is to be driven. With no map, its lists are empty.</summary>
/// <param name="TripVersion">The day's version in which the trip last changed.</param>
/// <param name="Nearby">The streets along the legs, to draw them on.</param>
/// <param name="Attribution">To be shown with any of it.</param>
internal sealed record TripPaths(
    int Trip, int TripVersion, IReadOnlyList<LegPath> Legs, IReadOnlyList<NearbyStreets> Nearby, string? Attribution);

/// <param name="Line">An encoded polyline with six decimals.</param>
/// <param name="Streets">By name, in the order of driving. Unnamed ones are left out.</param>
internal sealed record LegPath(string From, string To, int Metres, string Line, IReadOnlyList<string> Streets);

/// <param name="Lines">Encoded polylines with six decimals.</param>
internal sealed record NearbyStreets(RoadClass Class, IReadOnlyList<string> Lines);
