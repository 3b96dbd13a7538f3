using System.IO.Compression;
using Dispatch.Domain.Input;
using Dispatch.Platform.Bus;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using Npgsql;

namespace Dispatch.App.Postgres;

/// <summary>
/// One consistent copy of the whole store, made while the services run. It is pg_dump's SQL, compressed: an archive in pg_dump's own
/// format can be read only by tools as new as those that wrote it.
/// </summary>
internal static class Backups
{
    private static ReadOnlySpan<byte> GzipStart => [0x1f, 0x8b];

    private static ReadOnlySpan<byte> ArchiveStart => "PGDMP"u8;

    public static async Task WriteAsync(Store store, string file, CancellationToken cancellation)
    {
        // Made for its owner alone before it holds anything, and given its name only when whole.
        string unfinished = $"{Path.GetFullPath(file)}.{Guid.NewGuid():N}.part";
        try
        {
            await File.WriteAllBytesAsync(unfinished, [], cancellation);
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(unfinished, UnixFileMode.UserRead | UnixFileMode.UserWrite);
            }

            await DumpAsync(store, unfinished, cancellation);
            File.Move(unfinished, file, overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    public static void Check(string file)
    {
        if (!StartsWith(file, GzipStart) && !StartsWith(file, ArchiveStart))
        {
            throw new BadInputException(file, "is not a backup that 'dispatch backup' wrote");
        }
    }

    public static async Task RestoreAsync(Store store, string file, CancellationToken cancellation)
    {
        if (await StoreMark.IsRehearsalAsync(store.Database, cancellation) is not null)
        {
            throw new BadInputException("--data", "this store is in use already. Restore into a new folder or an empty database.");
        }

        try
        {
            await (StartsWith(file, ArchiveStart)
                ? RestoreArchiveAsync(store.Database, file, cancellation)
                : RestoreSqlAsync(store.Database, file, cancellation));
        }
        catch (InvalidDataException damage)
        {
            throw new BadInputException(file, $"is not a whole backup, and nothing was restored. {damage.Message}");
        }

        await StoreMark.RequireReadableAsync(store.Database, cancellation);
        await store.Database.ScalarAsync(string.Concat(JournalReader.Services.Select(Outbox.Rewind)), [], cancellation);
    }

    private static bool StartsWith(string file, ReadOnlySpan<byte> expected)
    {
        using var stream = Dispatch.Formats.Disk.InputFile.Open(file);
        Span<byte> start = stackalloc byte[expected.Length];
        int read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..read].SequenceEqual(expected);
    }

    private static async Task RestoreSqlAsync(NpgsqlDataSource database, string file, CancellationToken cancellation)
    {
        using var script = new StreamReader(new GZipStream(File.OpenRead(file), CompressionMode.Decompress));
        await DumpScript.RunAsync(database, script, cancellation);
    }

    // What release 1.0 wrote. pg_restore only turns it into SQL, so its version need not suit the server.
    private static async Task RestoreArchiveAsync(NpgsqlDataSource database, string file, CancellationToken cancellation)
    {
        string program = await PostgresBinaries.FindNewestClientAsync("pg_restore");
        var scratch = Directory.CreateTempSubdirectory("dispatch-restore-");
        try
        {
            string sql = Path.Combine(scratch.FullName, "backup.sql");
            await ChildProcess.RunAsync(
                [program, "--no-owner", "--no-acl", $"--file={sql}", Path.GetFullPath(file)], cancellation: cancellation);
            using var script = new StreamReader(sql);
            await DumpScript.RunAsync(database, script, cancellation);
        }
        catch (ToolFailedException failure)
        {
            throw new BadInputException(file, $"is damaged, or needs a newer pg_restore than '{program}'. {failure.Message}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static async Task DumpAsync(Store store, string file, CancellationToken cancellation)
    {
        // Of several hosts, this finds the primary.
        await using var connection = await store.Database.OpenConnectionAsync(cancellation);
        string program = await PostgresBinaries.FindClientAsync("pg_dump", connection.PostgreSqlVersion.Major);
        var given = store.Connection;
        var settings = new Dictionary<string, string?>
        {
            ["PGHOST"] = connection.Host,
            ["PGPORT"] = $"{connection.Port}",
            ["PGDATABASE"] = given.Database,
            ["PGUSER"] = given.Username,
            ["PGPASSWORD"] = given.Password,
            ["PGSSLROOTCERT"] = given.RootCertificate,
            ["PGSSLCERT"] = given.SslCertificate,
            ["PGSSLKEY"] = given.SslKey,
            ["PGSSLMODE"] = given.SslMode switch
            {
                SslMode.VerifyCA => "verify-ca",
                SslMode.VerifyFull => "verify-full",
                var mode => mode.ToString().ToLowerInvariant(),
            },
        };
        string[] format = ["--format=plain", "--compress=6", "--encoding=UTF8", "--no-owner", "--no-acl"];
        var schemas = ServiceNames.All.Append("shared").Select(schema => $"--schema={schema}");
        await ChildProcess.RunAsync(
            [program, "--no-password", $"--file={file}", .. format, .. schemas], settings: settings, cancellation: cancellation);
    }
}
