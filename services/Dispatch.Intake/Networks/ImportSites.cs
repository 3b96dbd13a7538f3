using System.Text.Json.Nodes;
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
/// <param name="KeepsOthers">Sites that the file does not list stay.</param>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ImportSites(Upload Upload, bool MayEstimate, bool KeepsOthers) : IRequest<ImportReport>
{
    internal sealed class Handler(NetworkEditor editor) : IRequestHandler<ImportSites, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportSites request, CancellationToken cancellationToken)
        {
            var (upload, mayEstimate, keepsOthers) = request;
            Imported<Site>? imported = null;
            Site[] listed = [];
            var edited = await editor.EditAsync(upload.OfNetwork(), old =>
            {
                imported = SiteImport.Read(upload.File, upload.Options, Limits.Sites, old);
                listed = UnnamedFields.Kept(imported, old);
                return SiteChange.Apply(old, keepsOthers ? old.Sites.Putting(listed, site => site.Id) : listed, mayEstimate);
            }, cancellationToken);

            var after = edited.After;
            var report = ImportReports.Of(upload, imported!, ImportForms.Of(listed))
                .Replacing(edited.Before.Sites, after.Sites, site => site.Id, IsSame);
            var odd = after.Streets is RoadMap map ? map.WarningsOf(after) : PositionWarnings.Of(Waypoint.AllOf(after));
            return report with
            {
                Version = edited.VersionBefore,
                Warnings = [.. report.Warnings, .. odd],
                Flags = NetworkWarnings.Of(edited),
            };
        }

        private static bool IsSame(Site one, Site other) =>
            JsonNode.DeepEquals(NetworkParts.FieldsOf(PlaceForm.Of(one)), NetworkParts.FieldsOf(PlaceForm.Of(other)));
    }
}
