using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <param name="KeepsOthers">Vehicles that the file does not list stay.</param>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ImportVehicles(Upload Upload, bool KeepsOthers) : IRequest<ImportReport>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<ImportVehicles, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportVehicles request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var imported = VehicleImport.Read(upload.File, upload.Options, Limits.Vehicles);
            Vehicle[] listed = [];
            var edited = await editor.EditAsync(upload.OfNetwork(), old =>
            {
                listed = UnnamedFields.Kept(imported, old);
                return request.KeepsOthers ? SetVehicle.Putting(old, listed) : old with { Vehicles = listed };
            }, cancellationToken);
            var report = ImportReports.Of(upload, imported, ImportForms.Of(listed))
                .Replacing(edited.Before.Vehicles, edited.After.Vehicles, vehicle => vehicle.Id, (one, other) => one == other);
            return report with { Version = edited.VersionBefore };
        }
    }
}
