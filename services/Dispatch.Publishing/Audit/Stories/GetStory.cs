using Dispatch.Api;
using Dispatch.Platform;
using MediatR;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing;

[OpenTo(Role.Auditor)]
internal sealed record GetStory(DayPath Day) : IRequest<DayStory>, IDayRequest
{
    internal sealed class Handler(NpgsqlDataSource database, IClock clock) : IRequestHandler<GetStory, DayStory>
    {
        public async Task<DayStory> Handle(GetStory request, CancellationToken cancellationToken)
        {
            var day = request.Day;
            var days = await JournalDays.LoadAsync(database, day.Vault, cancellationToken);
            return StoryWriter.Write(day.Vault, day.Date, await days.ReadAsync(day.Date, cancellationToken), clock.GetCurrentInstant());
        }
    }
}
