using System.Threading.Channels;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Marten;
using Marten.Services;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Dispatch.Publishing.Notices;

/// <summary>
/// Tells every copy's <see cref="StreamTail"/> which vaults have new events. It notifies after the commit and not inside it, because
/// PostgreSQL makes transactions that notify commit one at a time, and one vault's slow commit would then hold up all.
/// </summary>
internal sealed class CommitAnnouncer(NpgsqlDataSource database, ILogger<CommitAnnouncer> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger)
{
    public const string ChannelName = "dispatch_publishing";

    private readonly Channel<string> _vaults = Channel.CreateUnbounded<string>();

    public void ListenTo(StoreOptions store) => store.Listeners.Add(new Listener(_vaults.Writer));

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        while (await _vaults.Reader.WaitToReadAsync(cancellation))
        {
            var vaults = new HashSet<string>();
            while (_vaults.Reader.TryRead(out string? vault))
            {
                vaults.Add(vault);
            }

            await database.ScalarAsync(
                $"select count(pg_notify('{ChannelName}', vault)) from unnest($1) vault", [vaults.ToArray()], cancellation);
        }
    }

    private sealed class Listener(ChannelWriter<string> vaults) : DocumentSessionListenerBase
    {
        public override Task AfterCommitAsync(IDocumentSession session, IChangeSet commit, CancellationToken token)
        {
            foreach (var stream in commit.GetStreams())
            {
                vaults.TryWrite(stream.Key!);
            }

            return Task.CompletedTask;
        }
    }
}
