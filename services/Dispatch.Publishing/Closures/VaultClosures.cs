using Dispatch.Api.Operations;
using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Operations;
using Dispatch.Publishing.Operations.State;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;
using NodaTime;

namespace Dispatch.Publishing.Closures;

/// <summary>Reads a vault's closures against its map, and carries a change of them through to its days.</summary>
internal sealed class VaultClosures(
    Journal<VaultBook> journal, NetworkStore networks, AgendaRunner agenda, Replanner replanner, IClock clock)
{
    public static SectionView? SectionAt(Network? network, Position point) => network?.Streets?.SectionAt(point) is { } section
        ? new(section.Name, [.. section.Shape.Select(node => new[] { Math.Round(node.Lat, 6), Math.Round(node.Lon, 6) })])
        : null;

    public static SectionView RequireSectionAt(Network? network, Position point) => network?.Streets is null
        ? throw new RefusedException(Refusal.Conflict(WhyRefused.NoMap()))
        : SectionAt(network, point) ?? throw new RefusedException(Refusal.Conflict(WhyRefused.NoStreetThere()));

    /// <summary>Publishing hears of a network only with a day. Null before the vault's first.</summary>
    public async Task<Network?> LatestNetworkAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();

        // A day that was reopened may be years ahead, and would stay the latest however the network changed.
        const string Latest = $"where {DayPath.KeyIsOfVault} and data->'state'->>'status' <> 'open' order by id desc limit 1";
        var days = await session.QueryAsync<DayRecord>(Latest, cancellation, vault, vault);
        return days is [var day] ? (await networks.GetAsync(day.State.Closed.Network, cancellation)).Network : null;
    }

    public async Task<ClosureList> ListAsync(string vault, CancellationToken cancellation)
    {
        var network = await LatestNetworkAsync(vault, cancellation);
        await using var session = journal.Read();
        var closures = (await session.LoadAsync<VaultBook>(vault, cancellation))?.Closures ?? [];
        return new(network?.Streets is not null,
        [
            .. closures.Select(each => new ClosureView(
                each.Closure, each.Lat, each.Lon, each.From, each.Until, each.Reason, each.By,
                SectionAt(network, new(each.Lat, each.Lon)))),
        ]);
    }

    /// <summary>Published days are repaired even if nothing is new, so that a repeat finishes what a failure left undone.</summary>
    public async Task ChangeAsync(
        string vault, Caller caller, string reason, Func<VaultBook, Decision> rule, CancellationToken cancellation)
    {
        await agenda.DecideAsync(vault, caller.Origin, (book, _, _) => Task.FromResult(rule(book)), cancellation);
        foreach (var date in await DatesStillToDriveAsync(vault, cancellation))
        {
            await replanner.ReplanAsync(
                new(vault, date), caller.Origin,
                context => ClosureRules.Apply(context.Book, context.Day, reason, caller.Subject),
                reason, caller.Subject, mayWaive: true, cancellation);
        }
    }

    private async Task<List<LocalDate>> DatesStillToDriveAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var book = await session.LoadAsync<VaultBook>(vault, cancellation) ?? new(vault);
        var now = clock.GetCurrentInstant();
        var watched = await WatchedDays.LoadAsync(book, session, cancellation);
        return [.. watched.Days.Where(day => now < day.State.Closed.Times.Closes).Select(day => day.Date)];
    }
}
