using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Json;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher, Role.Approver, Role.Auditor)]
internal sealed record GetShapes(string Vault, ShapesBody Body) : IRequest<IReadOnlyList<LinkShape>>
{
    // A place further than this from a road is off the map, and its legs would all be drawn through the map's edge.
    private const double MostKerbMetres = 300;

    public static ShapesBody Read(JsonField root) => new(
        [.. root["links"].Items(Limits.Sites + Limits.Vehicles).Select(link => new LinkEnds(link["from"].Text(), link["to"].Text()))],
        root["date"].Optional?.Date());

    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks, NetworkMapper mapper)
        : IRequestHandler<GetShapes, IReadOnlyList<LinkShape>>
    {
        public async Task<IReadOnlyList<LinkShape>> Handle(GetShapes request, CancellationToken cancellationToken)
        {
            var network = await NetworkOfAsync(request, cancellationToken);
            var shapes = new List<LinkShape>();
            foreach (var link in request.Body.Links.Distinct())
            {
                if (await ShapeOfAsync(network, link, cancellationToken) is { } shape)
                {
                    shapes.Add(new(link.From, link.To, Line.Of(shape)));
                }
            }

            return shapes;
        }

        private async Task<Network> NetworkOfAsync(GetShapes request, CancellationToken cancellation)
        {
            await using var session = journal.Read();
            var calendar = await CurrentNetwork.CalendarAsync(session, request.Vault, cancellation);
            var closing = request.Body.Date is { } date && calendar.IsClosed(date)
                ? await session.LoadAsync<LatestClosing>(new DayPath(request.Vault, date).Key, cancellation)
                : null;
            var setup = await networks.GetAsync(closing?.Network ?? calendar.Network.Network, cancellation);
            return setup.Network;
        }

        private async Task<IReadOnlyList<Position>?> ShapeOfAsync(Network network, LinkEnds link, CancellationToken cancellation)
        {
            if (mapper.DrawnUnder(network) is not { } map
                || network.PlaceOf(link.From) is not { } from || network.PlaceOf(link.To) is not { } to)
            {
                return null;
            }

            var start = network.PositionAt(from);
            var end = network.PositionAt(to);
            var shape = await map.ShapeAsync(start, end, cancellation);
            bool isOnMap = shape is not null && shape[0].MetresTo(start) <= MostKerbMetres && shape[^1].MetresTo(end) <= MostKerbMetres;
            return isOnMap ? shape : null;
        }
    }
}
