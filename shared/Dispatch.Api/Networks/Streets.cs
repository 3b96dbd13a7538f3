using Dispatch.Domain;

namespace Dispatch.Api;

internal sealed record StreetsView(string? Attribution, IReadOnlyList<StreetClass> Streets, IReadOnlyList<double[][]> Rivers);

internal sealed record StreetClass(RoadClass Class, IReadOnlyList<double[][]> Lines);

internal sealed record ShapesBody(IReadOnlyList<LinkEnds> Links);

internal sealed record LinkEnds(string From, string To);

internal sealed record LinkShape(string From, string To, double[][] Line);
