using Dispatch.Domain.Input;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.App.Provisioning;

/// <summary>
/// A database role for each service. It owns its schema and can enter no other, but for Publishing, which reads Intake's events for the
/// auditor. So the secret and the drawn plan are Publishing's alone. Safe to repeat.
/// </summary>
internal static class DatabaseRoles
{
    private const string Kept = "'00000000-0000-0000-0000-000000000000'";

    // A lottery in the making is open to Risk and Optimization, who make it. What Publishing keeps of a draw is not.
    private const string SharedRules = $"""
        alter table shared.blobs enable row level security;
        drop policy if exists need_to_know on shared.blobs;
        create policy need_to_know on shared.blobs
            using (current_user = 'dispatch_publishing' or is_network
                or (holder <> {Kept} and current_user in ('dispatch_risk', 'dispatch_optimization')))
            with check (current_user = 'dispatch_publishing' or (is_network and current_user = 'dispatch_intake')
                or (holder <> {Kept} and not is_network and current_user in ('dispatch_risk', 'dispatch_optimization')));
        grant select, insert on shared.blobs to dispatch_intake, dispatch_risk, dispatch_optimization, dispatch_publishing;
        grant delete on shared.blobs to dispatch_publishing;
        grant select (is_network) on shared.blobs to dispatch_console;

        alter table shared.parked enable row level security;
        drop policy if exists own_messages on shared.parked;
        create policy own_messages on shared.parked using (current_user = 'dispatch_' || service);

        grant select, insert, update, delete on shared.accounts, shared.sessions, shared.tickets, shared.key_ring to dispatch_console;
        grant select (hash, account, started_at, good_until) on shared.sessions to dispatch_intake, dispatch_publishing;
        grant select (id, is_founder) on shared.accounts to dispatch_intake;
        grant select on shared.members to dispatch_console, dispatch_publishing;
        grant select, insert, update on shared.members to dispatch_intake;

        grant usage on schema intake to dispatch_publishing;
        grant select on all tables in schema intake to dispatch_publishing;
        alter default privileges for role dispatch_intake in schema intake grant select on tables to dispatch_publishing;
        """;

    public static string NameOf(string service) => $"dispatch_{service}";

    /// <param name="passwords">By service, each of letters and digits only.</param>
    public static async Task CreateAsync(
        NpgsqlDataSource database, IReadOnlyDictionary<string, string> passwords, CancellationToken cancellation)
    {
        if (!passwords.Values.All(password => password.All(char.IsAsciiLetterOrDigit)))
        {
            throw new ArgumentException("A password must be of letters and digits.", nameof(passwords));
        }

        string roles = string.Concat(passwords.Select(entry => Role(entry.Key, entry.Value)));
        try
        {
            await database.ScalarAsync(roles + SharedRules, [], cancellation);
        }
        catch (PostgresException refused) when (refused.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new BadInputException(DataSources.Setting, "its user must own the database, have CREATEROLE, and administer any "
                + $"dispatch_ roles that exist already. The server said: {refused.MessageText}");
        }
    }

    // What the schema already holds changes hands too, for a store that was restored or that ran in one process until now.
    // An administrator who is no superuser must be a member of a role to give it anything, and later to back up what it owns.
    private static string Role(string service, string password) => $"""
        do $$ begin
            if to_regrole('{NameOf(service)}') is null then create role {NameOf(service)}; end if;
            if not pg_has_role('{NameOf(service)}', 'usage') then execute format('grant {NameOf(service)} to %I', current_user); end if;
            if not has_database_privilege('{NameOf(service)}', current_database(), 'connect') then
                execute format('grant connect on database %I to {NameOf(service)}', current_database());
            end if;
        end $$;
        alter role {NameOf(service)} login password '{password}';
        grant usage on schema shared to {NameOf(service)};
        grant select on shared.mark, shared.revocations to {NameOf(service)};
        grant select, insert, update, delete on shared.parked to {NameOf(service)};
        create schema if not exists {service};
        alter schema {service} owner to {NameOf(service)};
        do $$ declare thing text; begin
            for thing in
                select 'table ' || oid::regclass from pg_class where relnamespace = '{service}'::regnamespace and relkind in ('r', 'p')
                union all select 'sequence ' || oid::regclass from pg_class where relnamespace = '{service}'::regnamespace and relkind = 'S'
                union all select 'routine ' || oid::regprocedure from pg_proc where pronamespace = '{service}'::regnamespace
            loop execute 'alter ' || thing || ' owner to {NameOf(service)}'; end loop;
        end $$;

        """;
}
