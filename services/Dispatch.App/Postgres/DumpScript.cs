using System.Text;
using Npgsql;

namespace Dispatch.App.Postgres;

/// <summary>Runs the SQL that any version of pg_dump wrote, on a server of any version: all of it, or nothing.</summary>
internal static class DumpScript
{
    private const string LastComment = "-- PostgreSQL database dump complete";
    private const string EndOfRows = @"\.";

    // Guards that only psql understands, and a setting that servers before 17 refuse.
    private static readonly string[] LeftOut = [@"\restrict ", @"\unrestrict ", "SET transaction_timeout = "];

    /// <exception cref="InvalidDataException">The script is cut short.</exception>
    public static async Task RunAsync(NpgsqlDataSource database, TextReader script, CancellationToken cancellation)
    {
        await using var connection = await database.OpenConnectionAsync(cancellation);
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        var statements = new StringBuilder();
        bool isWhole = false;
        while (await script.ReadLineAsync(cancellation) is { } line)
        {
            isWhole |= line == LastComment;
            if (line.StartsWith("COPY ", StringComparison.Ordinal) && line.EndsWith(" FROM stdin;", StringComparison.Ordinal))
            {
                await ExecuteAsync(connection, statements.ToString(), cancellation);
                statements.Clear();
                await CopyRowsAsync(connection, line, script, cancellation);
            }
            else if (!LeftOut.Any(start => line.StartsWith(start, StringComparison.Ordinal)))
            {
                statements.Append(line).Append('\n');
            }
        }

        if (!isWhole)
        {
            throw CutShort();
        }

        await ExecuteAsync(connection, statements.ToString(), cancellation);
        await transaction.CommitAsync(cancellation);
    }

    private static async Task ExecuteAsync(NpgsqlConnection connection, string statements, CancellationToken cancellation)
    {
        await using var command = new NpgsqlCommand(statements, connection) { CommandTimeout = 0 };
        await command.ExecuteNonQueryAsync(cancellation);
    }

    private static async Task CopyRowsAsync(NpgsqlConnection connection, string copy, TextReader script, CancellationToken cancellation)
    {
        await using var rows = await connection.BeginTextImportAsync(copy, cancellation);
        string? row = await script.ReadLineAsync(cancellation);
        while (row != EndOfRows)
        {
            // A row is sent only once another line follows it: the last of a cut script is half a row.
            string next = await script.ReadLineAsync(cancellation) ?? throw CutShort();
            await rows.WriteAsync(row.AsMemory(), cancellation);
            await rows.WriteAsync('\n');
            row = next;
        }
    }

    private static InvalidDataException CutShort() => new("It ends too early.");
}
