using Dispatch.Domain.Networks;
using NodaTime;

namespace Dispatch.Api.Networks;

internal sealed record StreetsView(string? Attribution, IReadOnlyList<StreetClass> Streets, IReadOnlyList<double[][]> Rivers);

internal sealed record StreetClass(RoadClass Class, IReadOnlyList<double[][]> Lines);

/// <param name="Date">A closed day, whose own network then says where the places are.</param>
internal sealed record ShapesBody(IReadOnlyList<LinkEnds> Links, LocalDate? Date = null);

internal sealed record LinkEnds(string From, string To);

internal sealed record LinkShape(string From, string To, double[][] Line);
