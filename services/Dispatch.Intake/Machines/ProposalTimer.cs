using System.Collections.Concurrent;
using Dispatch.Intake.Closing;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Marten;
using Microsoft.Extensions.Logging;
using NodaTime;

namespace Dispatch.Intake.Machines;

/// <summary>Keeps each vault's proposals current until the cut-off: at once for a new day or network, else after a pause.</summary>
internal sealed class ProposalTimer(Journal<Calendar> journal, Proposer proposer, IClock clock, ILogger<ProposalTimer> logger)
    : PeriodicTask(TimeSpan.FromSeconds(2), logger, atOnce: 1)
{
    private static readonly Duration PauseAfterNews = Duration.FromMinutes(1);

    // Leftovers, standing demands and the passing of time change the orders too.
    private static readonly Duration LongestPause = Duration.FromMinutes(30);

    // Only spares work: a copy that has just started proposes once more, and records nothing if nothing has changed.
    private readonly ConcurrentDictionary<string, Basis> _proposedOn = [];

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        await using var session = journal.Read();
        foreach (var book in await session.Query<MachineBook>().ToListAsync(cancellation))
        {
            var now = clock.GetCurrentInstant();
            var calendar = await session.LoadAsync<Calendar>(MachineStream.VaultOf(book.Id), cancellation);
            if (calendar is null || Proposer.DayToOrderFor(calendar, now) is not { } date)
            {
                continue;
            }

            var basis = new Basis(date, calendar.Network.Network, book.Events, calendar.Open(date)?.Demands ?? 0, now);
            if (_proposedOn.GetValueOrDefault(calendar.Id) is not { } last || IsDue(last, basis))
            {
                Start(calendar.Id, async stopping =>
                {
                    await proposer.ProposeAsync(calendar, Origin.Clock(ServiceNames.Intake), stopping);
                    _proposedOn[calendar.Id] = basis;
                });
            }
        }
    }

    private static bool IsDue(Basis last, Basis next)
    {
        bool hasNews = last.MachineEvents != next.MachineEvents || last.Posts != next.Posts;
        return last.Date != next.Date || last.Network != next.Network || next.At - last.At >= (hasNews ? PauseAfterNews : LongestPause);
    }

    private sealed record Basis(LocalDate Date, string Network, long MachineEvents, int Posts, Instant At);
}
