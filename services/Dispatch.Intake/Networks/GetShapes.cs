using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Roads;
using MediatR;

namespace Dispatch.Intake;

internal sealed record GetShapes(string Vault, IReadOnlyList<LinkEnds> Links) : IRequest<IReadOnlyList<LinkShape>>
{
    // A place further than this from a road is off the map, and its legs would all be drawn through the map's edge.
    private const double MostKerbMetres = 300;

    public static IReadOnlyList<LinkEnds> Read(JsonField root) =>
        [.. root["links"].Items(Limits.Sites + Limits.Vehicles).Select(link => new LinkEnds(link["from"].Text(), link["to"].Text()))];

    internal sealed class Handler(CurrentNetwork current, IStreetMap? map = null) : IRequestHandler<GetShapes, IReadOnlyList<LinkShape>>
    {
        public async Task<IReadOnlyList<LinkShape>> Handle(GetShapes request, CancellationToken cancellationToken)
        {
            var (_, network) = await current.OfAsync(request.Vault, cancellationToken);
            var shapes = new List<LinkShape>();
            foreach (var link in request.Links.Distinct())
            {
                if (map is not null && network.PlaceOf(link.From) is { } from && network.PlaceOf(link.To) is { } to
                    && await map.ShapeAsync(network.PositionAt(from), network.PositionAt(to), cancellationToken) is { } shape
                    && Math.Max(shape[0].MetresTo(network.PositionAt(from)), shape[^1].MetresTo(network.PositionAt(to))) <= MostKerbMetres)
                {
                    shapes.Add(new(link.From, link.To, Line.Of(shape)));
                }
            }

            return shapes;
        }
    }
}
