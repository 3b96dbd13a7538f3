using System.Diagnostics;
using System.Text;
using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Microsoft.IdentityModel.JsonWebTokens;
using Npgsql;
using Polly;

namespace Dispatch.Platform.Security;

/// <summary>Tokens that are refused before they expire: one token, or all that a subject has been issued so far.</summary>
internal sealed class Revocations(NpgsqlDataSource database)
{
    internal const string Definition =
        "create table if not exists shared.revocations (what text primary key, revoked_at timestamptz not null);";

    // How stale a process's copy of the list may be. It is also how finely a token tells when it was issued.
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);

    // Every request with a token waits for the list, so this is where a database that is down is first met.
    private readonly ResiliencePipeline _breaker = Resilience.NewBreaker(pause: Freshness);
    private readonly Lock _gate = new();
    private Task<Dictionary<string, DateTime>>? _list;
    private long _askedAt;

    /// <summary>Returns once every process refuses the token.</summary>
    public Task RevokeAsync(JsonWebToken token, CancellationToken cancellation) => RevokeAsync(KeyOf(token), cancellation);

    /// <summary>Returns once every process refuses the subject's tokens, in any role. Those issued afterwards work.</summary>
    public Task RevokeAsync(string vault, string subject, CancellationToken cancellation) =>
        RevokeAsync(KeyOf(vault, subject), cancellation);

    public static JsonWebToken Read(string token)
    {
        try
        {
            return new JsonWebToken(token.Trim());
        }
        catch (ArgumentException)
        {
            throw new BadInputException("--token", "is not a bearer token");
        }
    }

    /// <summary>Throws while the list cannot be read: no token is trusted on an old one.</summary>
    internal async Task<bool> CoverAsync(JsonWebToken token, Caller? caller)
    {
        var list = await ListAsync();
        return list.Count > 0 && (list.ContainsKey(KeyOf(token)) || (caller is not null && await CoverAsync(caller, token.IssuedAt)));
    }

    /// <summary>Whether what this subject was given at that moment, a token or a session, has been revoked since.</summary>
    internal async Task<bool> CoverAsync(Caller caller, DateTime issuedAt) =>
        (await ListAsync()).TryGetValue(KeyOf(caller.Vault, caller.Subject), out var revokedAt) && issuedAt <= revokedAt;

    // Without the signature, of which one token can have several valid ones.
    private static string KeyOf(JsonWebToken token) =>
        BlobStore.HashOf(Encoding.ASCII.GetBytes($"{token.EncodedHeader}.{token.EncodedPayload}"));

    private static string KeyOf(string vault, string subject) => JsonSerializer.Serialize<string[]>([vault, subject]);

    private async Task RevokeAsync(string what, CancellationToken cancellation)
    {
        await database.ScalarAsync(
            "insert into shared.revocations values ($1, $2) on conflict (what) do update set revoked_at = $2", [what, DateTime.UtcNow],
            cancellation);
        await Task.Delay(Freshness, cancellation);
    }

    private Task<Dictionary<string, DateTime>> ListAsync()
    {
        lock (_gate)
        {
            if (_list is null || _list.IsFaulted || Stopwatch.GetElapsedTime(_askedAt) >= Freshness)
            {
                _askedAt = Stopwatch.GetTimestamp();
                _list = LoadAsync();
            }

            return _list;
        }
    }

    private async Task<Dictionary<string, DateTime>> LoadAsync() => await _breaker.ExecuteAsync(async token => (await database.RowsAsync(
        "select what, revoked_at from shared.revocations", [], row => (row.GetString(0), row.GetDateTime(1)), token)).ToDictionary());
}
