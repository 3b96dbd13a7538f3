using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Telemetry;
using Dispatch.Publishing.Planning.State;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Publishing.Planning;

/// <summary>Wakes the agenda for each vault that has something due.</summary>
internal sealed class Deadlines(
    Journal<VaultBook> journal, JournalReader reader, AgendaRunner agenda, HostSettings settings, ILogger<Deadlines> logger)
    : PeriodicTask(TimeSpan.FromSeconds(0.5), logger)
{
    // RabbitMQ still holds the messages of a planning that was under way. The in-process bus lost them with the last process.
    private Instant? _lostBefore = settings.RabbitMq is null ? settings.Clock.GetCurrentInstant() : null;

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        await using var session = journal.Read();
        if (_lostBefore is { } startUp)
        {
            foreach (string vault in await DueByAsync(session, Instant.MaxValue, cancellation))
            {
                Start(vault, stopping => agenda.RestartAsync(vault, startUp, stopping));
            }

            _lostBefore = null;
        }

        foreach (string vault in await DueByAsync(session, settings.Clock.GetCurrentInstant(), cancellation))
        {
            Start(vault, stopping => AdvanceAsync(vault, stopping));
        }
    }

    // A day is due from the moment it is received, so this may start it ahead of the copy that received it. Its trace must go on.
    private async Task AdvanceAsync(string vault, CancellationToken cancellation)
    {
        string? trace = await reader.TraceOfLastAsync(ServiceNames.Publishing, vault, "day-received", cancellation);
        using var span = trace is null ? null : Signals.Resume("deadline", trace);
        await agenda.AdvanceAsync(vault, Origin.Clock(ServiceNames.Publishing), cancellation);
    }

    private static Task<IReadOnlyList<string>> DueByAsync(IQuerySession session, Instant by, CancellationToken cancellation)
    {
        long moment = by.ToUnixTimeMilliseconds();
        return session.Query<VaultBook>().Where(book => book.DueUnixMilliseconds <= moment).Select(book => book.Id)
            .ToListAsync(cancellation);
    }
}
