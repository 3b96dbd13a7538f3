using Dispatch.Api.Reasons;
using Dispatch.Domain.Networks;
using Dispatch.Domain.Reasons;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Dispatch.Roads;
using Marten;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Dispatch.Intake.Maps;

/// <summary>A working note, and no part of the history.</summary>
/// <param name="Id">The vault's id.</param>
internal sealed record MeasuringProgress(string Id, string Map, int Percent);

/// <summary>
/// Measures each network that waits for its map. The request is in the vault's stream, so after a restart it is taken up again. Until it
/// is done the network stays as it was, and may be changed: the result then catches up with only what changed.
/// </summary>
internal sealed partial class MapMeasurer(
    Journal<Calendar> journal, IIntakeStore store, NpgsqlDataSource database, NetworkStore networks, CurrentNetwork current,
    NetworkEditor editor, ILogger<MapMeasurer> logger)
    : PeriodicTask(Period, logger, atOnce: 2)
{
    private static readonly TimeSpan Period = TimeSpan.FromSeconds(0.5);
    private static readonly Origin Origin = Origin.Clock(ServiceNames.Intake);

    private readonly ILogger _logger = logger;

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        await using var reading = journal.Read();
        var due = await reading.Query<Calendar>().Where(calendar => calendar.Map.Pending!.Map != null)
            .Select(calendar => calendar.Id).ToListAsync(cancellation);
        foreach (string vault in due)
        {
            Start(vault, stopping => MeasureAloneAsync(vault, stopping));
        }
    }

    // The lock only spares other copies the same work. It goes with its connection, so a crash leaves none behind.
    private async Task MeasureAloneAsync(string vault, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var turn = await connection.BeginTransactionAsync(cancellation);
        await using var take = new NpgsqlCommand("select pg_try_advisory_xact_lock(hashtext('dispatch.map'), hashtext($1))", connection);
        take.Parameters.Add(new NpgsqlParameter { Value = vault });
        if (await take.ExecuteScalarAsync(cancellation) is not true || await PendingAsync(vault, cancellation) is not { } pending)
        {
            return;
        }

        try
        {
            await MeasureAsync(vault, pending, cancellation);
        }
        catch (Exception failure) when (!cancellation.IsCancellationRequested && !Resilience.IsTransient(failure))
        {
            LogFailed(_logger, failure, vault);
            await AbandonAsync(vault, pending, WhySetUpFlagged.MeasuringFailed(), cancellation);
        }

        await NoteAsync(session => session.Delete<MeasuringProgress>(vault), cancellation);
    }

    private async Task MeasureAsync(string vault, MeasuringRequested pending, CancellationToken cancellation)
    {
        var map = await networks.GetMapAsync(pending.Map, cancellation);
        Network? measured = null;
        while (await current.SetupOfAsync(vault, cancellation) is var from && from.Calendar.Map.Pending == pending)
        {
            var network = from.Setup.Network;
            if (!pending.Uploaded && network.Streets?.Hash != pending.Map)
            {
                await AbandonAsync(vault, pending, failure: null, cancellation);
                return;
            }

            if (!map.Reaches(network.Vault.Position))
            {
                await AbandonAsync(vault, pending, WhySetUpFlagged.VaultLeftMap(), cancellation);
                return;
            }

            measured = await WatchAsync(vault, pending, new NetworkMeasuring(map, network, measured ?? network), cancellation);
            if (measured is null || await editor.TryFinishMeasuringAsync(from, measured, Origin, cancellation))
            {
                return;
            }
        }
    }

    /// <returns>Null if it was stopped, or another map was sent.</returns>
    private async Task<Network?> WatchAsync(
        string vault, MeasuringRequested pending, NetworkMeasuring measuring, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var work = OwnThread.RunAsync(() => measuring.Run(stop.Token), stop.Token);
        try
        {
            while (await PendingAsync(vault, cancellation) == pending)
            {
                await NoteAsync(session => session.Store(new MeasuringProgress(vault, pending.Map, measuring.Percent)), cancellation);
                if (await Task.WhenAny(work, Task.Delay(Period, cancellation)) == work)
                {
                    return await work;
                }
            }

            return null;
        }
        finally
        {
            await stop.CancelAsync();
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<MeasuringRequested?> PendingAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return (await CurrentNetwork.CalendarAsync(session, vault, cancellation)).Map.Pending;
    }

    private async Task AbandonAsync(string vault, MeasuringRequested pending, Reason? failure, CancellationToken cancellation) =>
        await journal.DecideAsync(vault, Origin, (calendar, _) => MapRules.Abandon(calendar?.Map, pending, failure), cancellation);

    private async Task NoteAsync(Action<IDocumentSession> write, CancellationToken cancellation)
    {
        await using var session = store.LightweightSession();
        write(session);
        await session.SaveChangesAsync(cancellation);
    }

    [LoggerMessage(LogLevel.Error, "The network of {Vault} could not be measured on its map.")]
    private static partial void LogFailed(ILogger logger, Exception failure, string vault);
}
