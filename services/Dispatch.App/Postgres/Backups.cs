using Dispatch.Domain;
using Dispatch.Platform;
using Npgsql;

namespace Dispatch.App;

/// <summary>One consistent copy of the whole store, through PostgreSQL's own tools, while the services run.</summary>
internal static class Backups
{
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

            var schemas = ServiceNames.All.Append("shared").Select(schema => $"--schema={schema}");
            await RunAsync(store, "pg_dump", ["--format=custom", $"--file={unfinished}", .. schemas], cancellation);
            File.Move(unfinished, file, overwrite: true);
        }
        finally
        {
            File.Delete(unfinished);
        }
    }

    public static void Check(string file)
    {
        using var stream = Formats.InputFile.Open(file);
        Span<byte> start = stackalloc byte[5];
        if (stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false) < start.Length || !start.SequenceEqual("PGDMP"u8))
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

        await RunAsync(store, "pg_restore", ["--single-transaction", "--no-owner", "--no-acl", Path.GetFullPath(file)], cancellation);
        await StoreMark.RequireReadableAsync(store.Database, cancellation);
        await store.Database.ScalarAsync(string.Concat(JournalReader.Services.Select(Outbox.Rewind)), [], cancellation);
    }

    private static async Task RunAsync(Store store, string tool, string[] arguments, CancellationToken cancellation)
    {
        int major = (int)(await store.Database.ScalarAsync("select current_setting('server_version_num')::int / 10000", [], cancellation))!;
        string program = await PostgresBinaries.FindClientAsync(tool, major);
        var to = store.Connection;
        await ChildProcess.RunAsync([program, "--no-password", "--dbname=", .. arguments], settings: new Dictionary<string, string?>
        {
            ["PGHOST"] = to.Host,
            ["PGPORT"] = $"{to.Port}",
            ["PGDATABASE"] = to.Database,
            ["PGUSER"] = to.Username,
            ["PGPASSWORD"] = to.Password,
            ["PGSSLROOTCERT"] = to.RootCertificate,
            ["PGSSLCERT"] = to.SslCertificate,
            ["PGSSLKEY"] = to.SslKey,
            ["PGSSLMODE"] = to.SslMode switch
            {
                SslMode.VerifyCA => "verify-ca",
                SslMode.VerifyFull => "verify-full",
                var mode => mode.ToString().ToLowerInvariant(),
            },
        }, cancellation: cancellation);
    }
}
