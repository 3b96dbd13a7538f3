using Dispatch.Api.Audit;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Planning;
using MediatR;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Stories;

[OpenTo(Role.Auditor)]
internal sealed record GetStory(DayPath Day) : IRequest<DayStory>, IDayRequest
{
    internal sealed class Handler(NpgsqlDataSource database, DayPaths dayPaths, IClock clock) : IRequestHandler<GetStory, DayStory>
    {
        public async Task<DayStory> Handle(GetStory request, CancellationToken cancellationToken)
        {
            var day = request.Day;
            var days = await JournalDays.LoadAsync(database, day.Vault, cancellationToken);
            var events = await days.ReadAsync(day.Date, cancellationToken);
            var story = StoryWriter.Write(day.Vault, day.Date, events, clock.GetCurrentInstant());
            try
            {
                var paths = await dayPaths.OfAsync(story.PathBlobs ?? [], cancellationToken);
                var legs = story.Legs.Select(leg => leg with { Line = paths.ElementAtOrDefault(leg.Path ?? -1)?.Line });
                return story with { Legs = [.. legs] };
            }
            catch (Exception failure) when (failure is BlobMissingException or InvalidDataException)
            {
                // Verification reports it, on the page that shows this story.
                return story;
            }
        }
    }
}
