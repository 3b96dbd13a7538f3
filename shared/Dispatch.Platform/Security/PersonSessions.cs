using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.Platform.Security;

/// <summary>Someone who has signed in, with what they are at each of their vaults just now.</summary>
internal sealed record PersonSession(string Token, string Account, DateTime StartedAt, IReadOnlyList<Caller> Memberships)
{
    public Caller? At(string? vault) => Memberships.FirstOrDefault(member => member.Vault == vault);
}

/// <summary>Reads a session afresh for each request, so that a removal or a change of role holds at once in every process.</summary>
internal sealed class PersonSessions(NpgsqlDataSource database, Revocations revocations)
{
    /// <summary>Tells a session's token from a signed one.</summary>
    public const string Prefix = "session_";

    /// <summary>Names the vault that the pages show, for a person who has several.</summary>
    public const string VaultCookie = "dispatch-vault";

    /// <returns>Null for a session that is unknown or over.</returns>
    public async Task<PersonSession?> FindAsync(string token, CancellationToken cancellation)
    {
        const string Sql = """
            select s.account, s.started_at, m.vault, m.name, m.role, m.person, m.sites
            from shared.sessions s left join shared.members m on m.account = s.account and m.is_active
            where s.hash = $1 and s.account is not null and s.good_until > $2 order by m.vault
            """;
        var rows = await database.RowsAsync(
            Sql, [Secrets.HashOf(token), DateTime.UtcNow],
            row => (Account: row.GetString(0), StartedAt: row.GetDateTime(1), Member: MemberOf(row)), cancellation);
        if (rows is not [var first, ..])
        {
            return null;
        }

        var memberships = new List<Caller>();
        foreach (var member in rows.Select(row => row.Member).OfType<Caller>())
        {
            if (!await revocations.CoverAsync(member, first.StartedAt))
            {
                memberships.Add(member);
            }
        }

        return new(token, first.Account, first.StartedAt, memberships);
    }

    private static Caller? MemberOf(NpgsqlDataReader row) => row.IsDBNull(2) || RoleNames.Parse(row.GetString(4)) is not { } role
        ? null
        : new(role, row.GetString(2), row.GetString(3)) { Person = new(row.GetString(5), row.GetFieldValue<string[]>(6)) };
}
