using Dispatch.Api.Networks;
using Dispatch.Domain.Networks;
using Dispatch.Formats.Scenarios;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Roads;
using Dispatch.Roads.Places;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <param name="MayEstimate">New or moved sites may replace the network's travel with the straight-line estimate.</param>
[OpenTo(Role.Dispatcher)]
internal sealed record ImportSites(Upload Upload, bool MayEstimate) : IRequest<ImportReport>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<ImportSites, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportSites request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var imported = SiteImport.Read(upload.File, upload.Options, Limits.Sites);
            var sites = imported.Items;
            var edited = await editor.EditAsync(
                upload.OfNetwork(), old => SiteChange.Apply(old, sites, request.MayEstimate), cancellationToken);

            var vault = edited.After.Vault;
            Waypoint[] places = [new(vault.Id, vault.Position), .. sites.Select(site => new Waypoint(site.Id, site.Position))];
            var report = ImportReports.Of(upload, imported, ImportForms.Of(sites))
                .Replacing(edited.Before.Sites, sites, site => site.Id, IsSame);
            return report with
            {
                Version = edited.VersionBefore,
                Warnings = [.. report.Warnings, .. edited.RoadWarnings ?? PositionWarnings.Of(places)],
                Flags = NetworkWarnings.Of(edited.After),
            };
        }

        private static bool IsSame(Site one, Site other) =>
            PlaceForm.Of(one) with { Holidays = null, Needs = null } == PlaceForm.Of(other) with { Holidays = null, Needs = null }
                && one.Needs.Equals(other.Needs)
                && one.Hours.Holidays.SequenceEqual(other.Hours.Holidays);
    }
}
