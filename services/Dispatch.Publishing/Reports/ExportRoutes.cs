using Dispatch.Domain;
using Dispatch.Domain.Days;
using Dispatch.Domain.Input;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Behaviours;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Sheets.Exports;
using MediatR;

namespace Dispatch.Publishing.Reports;

internal sealed record RoutesFile(byte[] Content, string ContentType, string Name);

/// <summary>A day's routes for a map or a navigator: the version in force, or the draw until there is one.</summary>
[OpenTo(Role.Dispatcher, Role.Approver)]
internal sealed record ExportRoutes(DayPath Day, string Format) : IRequest<RoutesFile>, IShowsRoutes, IValidated
{
    public const string GeoJsonType = "application/geo+json";
    public const string GpxType = "application/gpx+xml";

    public IEnumerable<InputFault> Faults() => Format is "geojson" or "gpx" ? [] : [new("format", $"'{Format}' is not 'geojson' or 'gpx'")];

    internal sealed class Handler(DayReader days, NetworkStore networks, DayPaths dayPaths) : IRequestHandler<ExportRoutes, RoutesFile>
    {
        public async Task<RoutesFile> Handle(ExportRoutes request, CancellationToken cancellationToken)
        {
            var day = await days.DrawnAsync(request.Day, cancellationToken);
            var network = await networks.OfDayAsync(day, cancellationToken);
            var plan = (PublishedDay.Of(day)?.Plan ?? day.Drawn!.Plan) with { Paths = await dayPaths.OfAsync(day, cancellationToken) };

            // A map carries no amounts, so it needs only to know which sites are called at.
            Demand[] calls = [.. plan.Routes.SelectMany(route => route.Stops).Select(stop => new Demand(stop.Site, 0, 0))];
            var scenario = new Scenario(network, [], [new(day.Date, calls)]);
            string name = $"routes-{day.Date:uuuu-MM-dd}.{request.Format}";
            var format = RouteExport.FormatOf(name);
            using var file = new MemoryStream();
            var shapes = LegShapes.None with { Credit = network.Streets?.Attribution ?? network.Travel.Credit };
            RouteExport.Write(file, format, scenario, [plan], shapes);
            return new(file.ToArray(), format == ExportFormat.Gpx ? GpxType : GeoJsonType, name);
        }
    }
}
