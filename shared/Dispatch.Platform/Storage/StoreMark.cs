using System.Globalization;
using Dispatch.Domain.Input;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>The shared schema, with the one row that says for good whether the store is real or a rehearsal.</summary>
internal static class StoreMark
{
    private const string Schema = "shared";

    // In format 2 a day's trips have records of their own, which release 1.0 would not see.
    private const int Format = 2;

    /// <summary>Marks a new store, and raises an older one's format before anything of the new format is written to it.</summary>
    public static async Task CreateAsync(NpgsqlDataSource database, bool rehearsal, CancellationToken cancellation)
    {
        if (await IsRehearsalAsync(database, cancellation) is null)
        {
            // One transaction under a lock, because services that start together all come here.
            await database.ScalarAsync($"""
                select pg_advisory_xact_lock(hashtext('dispatch.{Schema}'));
                create schema if not exists {Schema};
                {BlobStore.Definition}
                {ParkedMessages.Definition}
                {Revocations.Definition}
                create table if not exists {Schema}.mark (
                    only_row boolean primary key default true check (only_row), rehearsal boolean not null, format integer not null);
                insert into {Schema}.mark (rehearsal, format) values ({rehearsal}, {Format}) on conflict do nothing;
                """, [], cancellation);
        }
        else if (await database.ScalarAsync($"select format < {Format} from {Schema}.mark", [], cancellation) is true)
        {
            await database.ScalarAsync($"update {Schema}.mark set format = {Format} where format < {Format}", [], cancellation);
        }

        // Asked first, because a service that runs apart may create nothing here.
        if (await database.ScalarAsync($"select to_regclass('{PeopleTables.Last}') is null", [], cancellation) is true)
        {
            await database.ScalarAsync(
                $"select pg_advisory_xact_lock(hashtext('dispatch.{Schema}')); {PeopleTables.Definition}", [], cancellation);
        }
    }

    /// <returns>Null for a store that has no mark yet.</returns>
    public static async Task<bool?> IsRehearsalAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        if (await database.ScalarAsync($"select to_regclass('{Schema}.mark') is null", [], cancellation) is true)
        {
            return null;
        }

        var (rehearsal, format) = (await database.RowsAsync(
            $"select rehearsal, format from {Schema}.mark", [], row => (row.GetBoolean(0), row.GetInt32(1)), cancellation)).Single();
        return format <= Format
            ? rehearsal
            : throw new BadInputException("--data", $"this store is of format {format}, but this release reads up to {Format}. Upgrade.");
    }

    /// <summary>Refuses a later release's store.</summary>
    public static Task RequireReadableAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
        IsRehearsalAsync(database, cancellation);

    public static async Task<bool> IsInUseAsync(NpgsqlDataSource database, CancellationToken cancellation) =>
        await database.ScalarAsync("""
            select exists (select from pg_stat_activity where datname = current_database()
                and application_name like 'dispatch %' and application_name <> current_setting('application_name'))
            """, [], cancellation) is true;

    public static async Task<string?> SetAsideAsync(NpgsqlDataSource database, CancellationToken cancellation)
    {
        switch (await IsRehearsalAsync(database, cancellation))
        {
            case null:
                return null;
            case false:
                throw new BadInputException("--data", "this store is a real one, and a demo must not write to it. Give another folder.");
        }

        if (await IsInUseAsync(database, cancellation))
        {
            throw new BadInputException("--data", "another 'dispatch' is using this store. Stop it, or give another folder.");
        }

        string suffix = DateTime.UtcNow.ToString("_yyyyMMdd_HHmmss_fff", CultureInfo.InvariantCulture);
        var renames = ServiceNames.All.Append(Schema)
            .Select(schema => $"create schema if not exists {schema}; alter schema {schema} rename to {schema}{suffix};");
        await database.ScalarAsync(string.Concat(renames), [], cancellation);
        return suffix;
    }
}
