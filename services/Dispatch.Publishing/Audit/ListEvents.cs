using System.Globalization;
using Dispatch.Api.Audit;
using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing.Audit;

/// <param name="After">The <c>next</c> of the page before; null for the start.</param>
[OpenTo(Role.Auditor)]
internal sealed record ListEvents(string Vault, string? After, int Limit) : IRequest<EventPage>, IValidated
{
    public const int UsualLimit = 1000;
    private const int LargestLimit = 5000;

    public IEnumerable<InputFault> Faults() => Valid.Between("limit", Limit, 1, LargestLimit);

    internal sealed class Handler(JournalReader reader, IClock clock) : IRequestHandler<ListEvents, EventPage>
    {
        public async Task<EventPage> Handle(ListEvents request, CancellationToken cancellationToken)
        {
            // A version for each stream: unlike a time or a global sequence, it cannot pass over an event that commits late.
            long[] read = VersionsOf(request.After);
            var now = clock.GetCurrentInstant();
            var events = await reader.ReadAsync(request.Vault, read, cancellationToken).Take(request.Limit + 1)
                .ToListAsync(cancellationToken);
            var page = events.Take(request.Limit).Select(stored => stored.ShownAt(now)).ToList();
            var next = JournalReader.Services.Select((service, index) =>
                page.LastOrDefault(stored => stored.Service == service)?.Version ?? read[index]);
            long[] end = await reader.LengthsAsync(request.Vault, cancellationToken);
            return new EventPage(page, string.Join('.', next), More: events.Count > page.Count, string.Join('.', end));
        }

        private static long[] VersionsOf(string? cursor)
        {
            if (cursor is null)
            {
                return new long[JournalReader.Services.Count];
            }

            long[] versions =
                [.. cursor.Split('.').Select(part => long.TryParse(part, NumberStyles.None, null, out long read) ? read : -1)];
            if (versions.Length != JournalReader.Services.Count || versions.Contains(-1))
            {
                throw new BadInputException("after", $"'{cursor}' is not the 'next' of a page of events");
            }

            return versions;
        }
    }
}
