using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Networks;

[OpenTo(Role.Dispatcher)]
internal sealed record ImportVehicles(Upload Upload) : IRequest<ImportReport>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<ImportVehicles, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportVehicles request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var imported = VehicleImport.Read(upload.File, upload.Options, Limits.Vehicles);
            var fleet = imported.Items;
            var edited = await editor.EditAsync(upload.OfNetwork(), old => old with { Vehicles = fleet }, cancellationToken);
            var report = ImportReports.Of(upload, imported, ImportForms.Of(fleet))
                .Replacing(edited.Before.Vehicles, fleet, vehicle => vehicle.Id, (one, other) => one == other);
            return report with { Version = edited.VersionBefore };
        }
    }
}
