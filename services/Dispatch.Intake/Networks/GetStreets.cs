using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Roads.Geometry;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor, Role.Admin)]
internal sealed record GetStreets(string Vault) : IRequest<StreetsView>
{
    private const double MarginMetres = 4000;
    private const int MostStreets = 40_000;

    internal sealed class Handler(CurrentNetwork current, NetworkMapper mapper) : IRequestHandler<GetStreets, StreetsView>
    {
        public async Task<StreetsView> Handle(GetStreets request, CancellationToken cancellationToken)
        {
            var (_, network) = await current.OfAsync(request.Vault, cancellationToken);
            if (mapper.DrawnUnder(network) is not { } map)
            {
                return new(null, [], []);
            }

            // A large city loses its smallest classes of road, whole, so that a browser can still draw it.
            var classes = new List<StreetClass>();
            int count = 0;
            var box = Box.Around([.. Enumerable.Range(0, network.Places).Select(network.PositionAt)], MarginMetres);
            foreach (var streets in map.Streets(box).GroupBy(street => street.Class).OrderBy(streets => streets.Key))
            {
                count += streets.Count();
                if (count <= MostStreets)
                {
                    classes.Add(new(streets.Key, [.. streets.Select(street => Line.Of(street.Shape))]));
                }
            }

            return new(map.Attribution, classes, [.. map.Rivers.Select(Line.Of)]);
        }
    }
}

internal static class Line
{
    /// <summary>Pairs of latitude and longitude, to about a metre.</summary>
    public static double[][] Of(IReadOnlyList<Position> shape) =>
        [.. shape.Select(point => new[] { Math.Round(point.Lat, 5), Math.Round(point.Lon, 5) })];
}
