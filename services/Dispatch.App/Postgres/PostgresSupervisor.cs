using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.App.Postgres;

/// <summary>Starts the private PostgreSQL again whenever it stops, until this is disposed and lets the server go.</summary>
internal sealed class PostgresSupervisor : IStoreServer
{
    private static readonly TimeSpan PauseBetweenStarts = TimeSpan.FromSeconds(1);

    private readonly PrivatePostgres _server;
    private readonly CancellationTokenSource _stop = new();
    private readonly Task _supervising;
    private string? _lastTold;

    public PostgresSupervisor(PrivatePostgres server)
    {
        _server = server;
        _supervising = SuperviseAsync(_stop.Token);
    }

    public bool IsDiskFull => _server.IsDiskFull;

    public async ValueTask DisposeAsync()
    {
        if (_stop.IsCancellationRequested)
        {
            return;
        }

        await _stop.CancelAsync();
        await _supervising.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await _server.DisposeAsync();
        _stop.Dispose();
    }

    private async Task SuperviseAsync(CancellationToken cancellation)
    {
        while (true)
        {
            await WaitUntilStoppedAsync(cancellation);
            await TellAsync("The private PostgreSQL has stopped. Starting it again.");
            while (!await TryStartAsync(cancellation))
            {
                await Task.Delay(PauseBetweenStarts, cancellation);
            }

            await TellAsync("The private PostgreSQL is running again.");
            await Task.Delay(PauseBetweenStarts, cancellation);
        }
    }

    // An idle connection costs nothing, and breaks the moment that the server dies.
    private async Task WaitUntilStoppedAsync(CancellationToken cancellation)
    {
        try
        {
            await using var connection = new NpgsqlConnection($"{_server.ConnectionString};Pooling=false");
            await connection.OpenAsync(cancellation);
            while (true)
            {
                await connection.WaitAsync(cancellation);
            }
        }
        catch (NpgsqlException)
        {
            cancellation.ThrowIfCancellationRequested();
        }
    }

    private async Task<bool> TryStartAsync(CancellationToken cancellation)
    {
        try
        {
            await _server.RestartAsync(cancellation);
            return true;
        }
        catch (IOException failure)
        {
            await TellAsync(failure.Message);
            return false;
        }
    }

    private async Task TellAsync(string line)
    {
        if (line != _lastTold)
        {
            _lastTold = line;
            await System.Console.Error.WriteLineAsync(line);
        }
    }
}
