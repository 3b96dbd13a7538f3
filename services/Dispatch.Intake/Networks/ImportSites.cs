using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Formats;
using Dispatch.Platform;
using Dispatch.Roads;
using Dispatch.Sheets;
using MediatR;

namespace Dispatch.Intake;

/// <param name="MayEstimate">New or moved sites may replace the network's travel with the straight-line estimate.</param>
internal sealed record ImportSites(Upload Upload, bool MayEstimate) : IRequest<ImportReport>
{
    internal sealed class Handler(Journal<Calendar> journal, NetworkStore networks) : IRequestHandler<ImportSites, ImportReport>
    {
        public Task<ImportReport> Handle(ImportSites request, CancellationToken cancellationToken)
        {
            var upload = request.Upload;
            var imported = SiteImport.Read(upload.File, upload.Options);
            var sites = NetworkLimits.Check(imported.Items, upload.File.Name);
            return NetworkEdit.ApplyAsync(upload, journal, networks, old =>
            {
                Waypoint[] places = [new(old.Vault.Id, old.Vault.Position), .. sites.Select(site => new Waypoint(site.Id, site.Position))];
                var report = ImportReports.Of(upload, imported, ImportForms.Of(sites)).Replacing(old.Sites, sites, site => site.Id, Same);
                return (SiteChange.Apply(old, sites, request.MayEstimate), report with
                {
                    Warnings = [.. report.Warnings, .. PositionWarnings.Of(places)],
                });
            }, cancellationToken);
        }

        private static bool Same(Site one, Site other) =>
            PlaceForm.Of(one) with { Holidays = null } == PlaceForm.Of(other) with { Holidays = null }
                && one.Hours.Holidays.SequenceEqual(other.Hours.Holidays);
    }
}
