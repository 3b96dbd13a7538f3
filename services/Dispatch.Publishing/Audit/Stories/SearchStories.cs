using Dispatch.Api.Audit;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing.Audit.Stories;

/// <summary>Searches whole days, latest first.</summary>
/// <param name="Before">Only earlier days are searched; null for all.</param>
/// <param name="Limit">The search stops after the day that brings it to this many rows.</param>
[OpenTo(Role.Auditor)]
internal sealed record SearchStories(string Vault, StoryFilter Filter, LocalDate? Before, int Limit) : IRequest<StorySearch>, IValidated
{
    public const int UsualLimit = 500;
    private const int LargestLimit = 5000;

    // Bounds the work of a search that finds little.
    private const int MostDaysSearched = 92;

    public IEnumerable<InputFault> Faults() => Valid.Between("limit", Limit, 1, LargestLimit);

    internal sealed class Handler(NpgsqlDataSource database, IClock clock) : IRequestHandler<SearchStories, StorySearch>
    {
        public async Task<StorySearch> Handle(SearchStories request, CancellationToken cancellationToken)
        {
            var now = clock.GetCurrentInstant();
            var days = await JournalDays.LoadAsync(database, request.Vault, cancellationToken);
            var dates = days.Dates.Where(date => request.Before is null || date < request.Before).Reverse().ToList();
            var found = new List<DayStory>();
            int searched = 0;
            while (searched < Math.Min(dates.Count, MostDaysSearched) && found.Sum(story => story.Rows.Count) < request.Limit)
            {
                var date = dates[searched];
                var events = await days.ReadAsync(date, cancellationToken);
                var story = request.Filter.Apply(StoryWriter.Write(request.Vault, date, events, now));
                if (story.Rows.Count > 0)
                {
                    found.Add(story);
                }

                searched++;
            }

            return new StorySearch(found, searched < dates.Count ? dates[searched - 1] : null);
        }
    }
}
