namespace Dispatch.Platform.Security;

/// <summary>
/// What the services share to know a person. The console proves who someone is, and keeps accounts and sessions. Intake decides what
/// they may do, and keeps <c>members</c> in step with its events. Secrets are stored only as hashes.
/// </summary>
internal static class PeopleTables
{
    public const string Last = "shared.members";

    public const string Definition = """
        create table if not exists shared.accounts (
            id text primary key, name text not null unique, provider_login text unique, is_founder boolean not null,
            revision integer not null, credentials jsonb not null);
        create table if not exists shared.sessions (
            hash text primary key, account text references shared.accounts on delete cascade, started_at timestamptz not null,
            good_until timestamptz not null, expires_at timestamptz not null, provider_tokens text);
        create table if not exists shared.tickets (
            hash text primary key, purpose text not null, content text not null, expires_at timestamptz not null);
        create table if not exists shared.key_ring (id text primary key, xml text not null);
        create table if not exists shared.members (
            vault text, person text, name text not null, role text not null, sites text[] not null, account text,
            is_active boolean not null, invitation text unique, invitation_until timestamptz, primary key (vault, person));
        create index if not exists members_by_account on shared.members (account);
        """;
}
