using Dispatch.Api.Networks;
using Dispatch.Intake.Maps;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.Networks;

/// <summary>Makes a criterion of a file of points, or gives one other points.</summary>
[OpenTo(Role.Dispatcher, Role.Admin)]
internal sealed record ImportCriterion(Upload Upload, CriterionChange Change) : IRequest<ImportReport>
{
    internal sealed class Handler(NetworkEditor editor, MapReader maps) : IRequestHandler<ImportCriterion, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportCriterion request, CancellationToken cancellationToken)
        {
            var (upload, change) = request;
            var imported = PointImport.Read(upload.File, upload.Options);
            var edit = new NetworkEdit(old => change.AppliedTo(old, imported.Items))
            {
                AlsoRecords = (calendar, network, _) => Task.FromResult(MapRules.MeasureCriteria(calendar.Map, network)),
            };
            var edited = await editor.EditAsync(upload.OfNetwork(), edit, cancellationToken);
            if (!upload.Preview)
            {
                await maps.WaitBrieflyAsync(upload.Vault, cancellationToken);
            }

            var before = edited.Before.Criteria.Where(criterion => criterion.Name == change.Name);
            var after = edited.After.Criteria.Single(criterion => criterion.Name == change.Name);
            var report = ImportReports.Of(upload, imported, [CriterionView.Of(after)])
                .Replacing(before, [after], criterion => criterion.Name, (one, other) => one == other);
            return report with { Version = edited.VersionBefore };
        }
    }
}
