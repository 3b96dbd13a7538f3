using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>Secrets that work once, at any copy of the console: a passkey's challenge, and the first run's address.</summary>
internal sealed class Tickets(NpgsqlDataSource database)
{
    private const string Valid = "hash = $1 and purpose = $2 and expires_at > now()";

    public async Task<string> IssueAsync(string purpose, string content, TimeSpan lifetime, CancellationToken cancellation)
    {
        const string Sql = """
            with expired as (delete from shared.tickets where expires_at < now())
            insert into shared.tickets values ($1, $2, $3, now() + $4) on conflict do nothing
            """;
        string secret = Secrets.New();
        await database.ScalarAsync(Sql, [Secrets.HashOf(secret), purpose, content, lifetime], cancellation);
        return secret;
    }

    public async Task<bool> IsValidAsync(string purpose, string secret, CancellationToken cancellation) => await database.ScalarAsync(
        $"select true from shared.tickets where {Valid}", [Secrets.HashOf(secret), purpose], cancellation) is true;

    /// <returns>Its content; null if it is unknown, used or expired.</returns>
    public async Task<string?> UseAsync(string purpose, string secret, CancellationToken cancellation) => await database.ScalarAsync(
        $"delete from shared.tickets where {Valid} returning content", [Secrets.HashOf(secret), purpose], cancellation) as string;
}
