using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;
using Dispatch.Domain.Input;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Configuration;
using Npgsql;

namespace Dispatch.WebConsole;

/// <summary>What the bank's provider gave for a session.</summary>
/// <param name="RenewAt">Null where there is no refresh token.</param>
/// <param name="GoodUntil">When the session stops working, unless it is renewed.</param>
internal sealed record ProviderTokens(string Access, string? Refresh, string? Identity, DateTime? RenewAt, DateTime GoodUntil);

/// <param name="Account">Null for someone whose role comes from the provider's claims.</param>
internal sealed record ProviderSession(string? Account, ProviderTokens Tokens, DateTime StartedAt);

/// <summary>People's sessions. They are in the database, so each outlives a restart and works at any copy of the console.</summary>
internal sealed class SessionStore(NpgsqlDataSource database, IDataProtectionProvider protection, IConfiguration configuration)
{
    // Tells by the cookie alone which sessions may need renewing.
    private const string OfProvider = $"{PersonSessions.Prefix}provider_";
    private const string Current = "select account, provider_tokens, started_at from shared.sessions where hash = $1 and expires_at > $2";

    private readonly IDataProtector _protector = protection.CreateProtector(nameof(ProviderTokens));

    public TimeSpan Lifetime { get; } = configuration["Sessions:Hours"] switch
    {
        null or "" => TimeSpan.FromHours(12),
        var text when double.TryParse(text, CultureInfo.InvariantCulture, out double hours) && hours is > 0 and <= 24 =>
            TimeSpan.FromHours(hours),
        var text => throw new BadInputException("Sessions__Hours", $"must be above 0 and at most 24, not '{text}'"),
    };

    public static bool IsSession(string? token) => token?.StartsWith(PersonSessions.Prefix, StringComparison.Ordinal) == true;

    public static bool IsOfProvider(string token) => token.StartsWith(OfProvider, StringComparison.Ordinal);

    /// <returns>Its token.</returns>
    public async Task<string> StartAsync(string? account, ProviderTokens? provided, CancellationToken cancellation)
    {
        const string Sql = """
            with expired as (delete from shared.sessions where expires_at < $3)
            insert into shared.sessions values ($1, nullif($2, ''), $3, least($4, $5), $5, nullif($6, '')) on conflict do nothing
            """;
        string token = (provided is null ? PersonSessions.Prefix : OfProvider) + Secrets.New();
        var now = DateTime.UtcNow;
        var end = now + Lifetime;
        await database.ScalarAsync(
            Sql, [Secrets.HashOf(token), account ?? "", now, provided?.GoodUntil ?? end, end, provided is null ? "" : Seal(provided)],
            cancellation);
        return token;
    }

    /// <summary>Gives the browser this session or token, and ends the session that it had.</summary>
    public async Task BeginInBrowserAsync(HttpContext context, string token)
    {
        if (Session.TokenOf(context) is { } earlier && earlier != token)
        {
            await EndAsync(earlier, context.RequestAborted);
        }

        Session.Start(context, token);
    }

    /// <returns>What the provider had given for it, if anything.</returns>
    public async Task<ProviderTokens?> EndAsync(string token, CancellationToken cancellation) => IsSession(token)
        ? Open(await database.ScalarAsync(
            "delete from shared.sessions where hash = $1 returning provider_tokens", [Secrets.HashOf(token)], cancellation) as string)
        : null;

    public Task EndOthersAsync(string token, CancellationToken cancellation) => database.ScalarAsync(
        "delete from shared.sessions where hash <> $1 and account = (select account from shared.sessions where hash = $1)",
        [Secrets.HashOf(token)], cancellation);

    /// <param name="renew">Null if the provider refuses, which ends the session.</param>
    /// <returns>Null for a session that is over.</returns>
    public async Task<ProviderSession?> RenewedAsync(string token, Func<ProviderSession, Task<ProviderTokens?>> renew)
    {
        // Not the request's own token: a refresh token that was used must be replaced, though the page has gone.
        string hash = Secrets.HashOf(token);
        var session = (await database.RowsAsync(Current, [hash, DateTime.UtcNow], Read, CancellationToken.None)).SingleOrDefault();
        if (!IsDue(session))
        {
            return session;
        }

        // One at a time, because a provider may take a refresh token's second use for theft.
        await using var connection = await database.OpenConnectionAsync();
        await using var turn = await connection.BeginTransactionAsync();
        await using (var find = CommandOn(connection, $"{Current} for update", hash, DateTime.UtcNow))
        await using (var rows = await find.ExecuteReaderAsync())
        {
            session = await rows.ReadAsync() ? Read(rows) : null;
        }

        if (!IsDue(session))
        {
            return session;
        }

        var renewed = await renew(session!);
        await using var write = renewed is null
            ? CommandOn(connection, "delete from shared.sessions where hash = $1", hash)
            : CommandOn(
                connection, "update shared.sessions set good_until = least($2, expires_at), provider_tokens = $3 where hash = $1", hash,
                renewed.GoodUntil, Seal(renewed));
        await write.ExecuteNonQueryAsync();
        await turn.CommitAsync();
        return renewed is null ? null : session! with { Tokens = renewed };
    }

    private static bool IsDue(ProviderSession? session) => session?.Tokens.RenewAt <= DateTime.UtcNow;

    private static NpgsqlCommand CommandOn(NpgsqlConnection connection, string sql, params object[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(values.Select(value => new NpgsqlParameter { Value = value }).ToArray());
        return command;
    }

    private ProviderSession? Read(NpgsqlDataReader row) =>
        Open(row.GetString(1)) is { } tokens ? new(row.IsDBNull(0) ? null : row.GetString(0), tokens, row.GetDateTime(2)) : null;

    private string Seal(ProviderTokens tokens) => _protector.Protect(JsonSerializer.Serialize(tokens));

    private ProviderTokens? Open(string? text)
    {
        try
        {
            return text is null ? null : JsonSerializer.Deserialize<ProviderTokens>(_protector.Unprotect(text));
        }
        catch (CryptographicException)
        {
            // Its key is gone from the ring, so the session is over.
            return null;
        }
    }
}
