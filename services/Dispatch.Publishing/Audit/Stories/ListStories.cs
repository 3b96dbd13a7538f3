using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Npgsql;

namespace Dispatch.Publishing.Audit.Stories;

[OpenTo(Role.Auditor)]
internal sealed record ListStories(string Vault) : IRequest<StoryIndex>
{
    internal sealed class Handler(NpgsqlDataSource database, JournalReader reader) : IRequestHandler<ListStories, StoryIndex>
    {
        public async Task<StoryIndex> Handle(ListStories request, CancellationToken cancellationToken)
        {
            var days = await JournalDays.LoadAsync(database, request.Vault, cancellationToken);
            long[] lengths = await reader.LengthsAsync(request.Vault, cancellationToken);
            return new StoryIndex([.. days.Dates], await days.KindsAsync(cancellationToken), lengths.Sum());
        }
    }
}
