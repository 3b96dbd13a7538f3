using System.Globalization;
using Dispatch.Api.Networks;
using Dispatch.Api.Reasons;
using Dispatch.Intake.Uploads;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Sheets.Imports;
using MediatR;

namespace Dispatch.Intake.People;

/// <summary>Invites those who are new, and gives the others the role and sites of their row. It removes nobody.</summary>
[OpenTo(Role.Admin)]
internal sealed record ImportPeople(Upload Upload, Invitations Invitations) : IRequest<ImportReport>
{
    internal sealed class Handler(RosterEditor editor, NetworkStore networks) : IRequestHandler<ImportPeople, ImportReport>
    {
        public async Task<ImportReport> Handle(ImportPeople request, CancellationToken cancellationToken)
        {
            var (upload, invitations) = request;
            PeopleSheet? sheet = null;
            Imported<PersonRow>? imported = null;
            string version = "";
            var roster = await editor.DecideAsync(upload.Vault, upload.Caller.Origin, async state =>
            {
                version = state.Roster.Changes.ToString(CultureInfo.InvariantCulture);
                var setup = state.Calendar is { } calendar ? await networks.GetAsync(calendar.Network.Network, cancellationToken) : null;
                imported = PeopleImport.Read(
                    upload.File, upload.Options, JobInput.Roles, setup?.Network.Sites ?? [], PeopleSheet.MostRows);
                sheet = PeopleSheet.Decide(state.Roster, imported.Items, upload.Caller, state.Now);
                if (sheet.Decision.Events.Count > 0 && !upload.Seen.HoldsFor(version, exists: true))
                {
                    return Refusal.Outdated(WhyNotAdmitted.PeopleChanged());
                }

                return upload.Preview ? sheet.Decision with { Events = [] } : sheet.Decision;
            }, cancellationToken);

            IReadOnlyList<object> items = upload.Preview
                ? imported!.Items
                : [.. sheet!.Links.Select(link => invitations.ViewOf(roster.Find(link.Person)!, link.Secret))];
            return ImportReports.Of(upload, imported!, items) with
            {
                Added = sheet!.Links.Count,
                Changed = sheet.Changed.Count,
                ChangedIds = sheet.Changed,
                Unchanged = imported!.Items.Count - sheet.Links.Count - sheet.Changed.Count,
                Version = version,
            };
        }
    }
}
