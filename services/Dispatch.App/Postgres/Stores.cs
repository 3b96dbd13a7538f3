using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;

namespace Dispatch.App.Postgres;

/// <summary>Opens the store of an installation: on the named server, or else on the private one under the data folder.</summary>
internal static class Stores
{
    public static async Task<Store> OpenAsync(string? connectionString, DataFolder data, CancellationToken cancellation)
    {
        if (connectionString is not null)
        {
            return await Store.OpenAsync(connectionString, cancellation);
        }

        var server = await PrivatePostgres.StartAsync(data, cancellation);

        // Not cancelled: the server is known to be up, and the caller must get the store to stop it again.
        return await Store.OpenAsync(server.ConnectionString, new PostgresSupervisor(server), CancellationToken.None);
    }
}
