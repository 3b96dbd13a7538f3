using Dispatch.Api;
using Dispatch.Formats;
using Dispatch.Platform;
using Dispatch.Sheets;
using MediatR;

namespace Dispatch.Intake;

internal sealed record ImportVehicles(Upload Upload) : IRequest<ImportReport>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<ImportVehicles, ImportReport>
    {
        public Task<ImportReport> Handle(ImportVehicles request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var imported = VehicleImport.Read(upload.File, upload.Options);
            var fleet = NetworkLimits.Check(imported.Items, upload.File.Name);
            var report = ImportReports.Of(upload, imported, ImportForms.Of(fleet));
            return NetworkEdit.ApplyAsync(
                upload, journal, networks,
                old => (old with { Vehicles = fleet },
                    report.Replacing(old.Vehicles, fleet, vehicle => vehicle.Id, (one, other) => one == other)),
                cancellationToken);
        }
    }
}
