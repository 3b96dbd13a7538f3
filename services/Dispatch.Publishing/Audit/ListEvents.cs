using System.Globalization;
using Dispatch.Domain;
using Dispatch.Platform;
using MediatR;
using NodaTime;

namespace Dispatch.Publishing;

/// <param name="After">The <c>next</c> of the page before; null for the start.</param>
internal sealed record ListEvents(string Vault, string? After, int Limit) : IRequest<EventPage>
{
    public const int UsualLimit = 1000;
    public const int LargestLimit = 5000;

    internal sealed class Handler(JournalReader reader, IClock clock) : IRequestHandler<ListEvents, EventPage>
    {
        public async Task<EventPage> Handle(ListEvents request, CancellationToken cancellationToken)
        {
            if (request.Limit is < 1 or > LargestLimit)
            {
                throw new BadInputException("limit", $"{request.Limit} is not between 1 and {LargestLimit}");
            }

            // A version for each stream: unlike a time or a global sequence, it cannot pass over an event that commits late.
            long[] read = Cursor(request.After);
            var now = clock.GetCurrentInstant();
            var events = await reader.ReadAsync(request.Vault, read, cancellationToken).Take(request.Limit + 1)
                .ToListAsync(cancellationToken);
            var page = events.Take(request.Limit).Select(stored => stored.ShownAt(now)).ToList();
            var next = JournalReader.Services.Select((service, index) =>
                page.LastOrDefault(stored => stored.Service == service)?.Version ?? read[index]);
            long[] end = await Task.WhenAll(
                JournalReader.Services.Select(service => reader.LengthAsync(service, request.Vault, cancellationToken)));
            return new EventPage(page, string.Join('.', next), More: events.Count > page.Count, string.Join('.', end));
        }

        private static long[] Cursor(string? after)
        {
            long[] versions = after is null
                ? new long[JournalReader.Services.Count]
                : [.. after.Split('.').Select(part => long.TryParse(part, NumberStyles.None, null, out long version) ? version : -1)];
            return versions.Length == JournalReader.Services.Count && versions.All(version => version >= 0)
                ? versions
                : throw new BadInputException("after", $"'{after}' is not the 'next' of a page of events");
        }
    }
}

/// <param name="Next">Pass it as <c>after</c> for what follows, now or later.</param>
/// <param name="More">Whether more events follow already.</param>
/// <param name="End">Where the history ends now, in the form of <paramref name="Next"/>.</param>
internal sealed record EventPage(IReadOnlyList<ChainedEvent> Events, string Next, bool More, string End);
