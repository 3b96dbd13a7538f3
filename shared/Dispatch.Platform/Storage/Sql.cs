using Dispatch.Platform.Hosting;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>Plain statements with positional parameters, for the few tables that Marten does not own.</summary>
internal static class Sql
{
    public static NpgsqlCommand Command(this NpgsqlDataSource database, string sql, object[] values)
    {
        var command = database.CreateCommand(sql);
        foreach (object value in values)
        {
            command.Parameters.Add(new NpgsqlParameter { Value = value });
        }

        return command;
    }

    public static async Task<List<T>> RowsAsync<T>(
        this NpgsqlDataSource database, string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancellation) =>
        await Resilience.Transient.ExecuteAsync(async token =>
        {
            await using var command = database.Command(sql, values);
            await using var rows = await command.ExecuteReaderAsync(token);
            var all = new List<T>();
            while (await rows.ReadAsync(token))
            {
                all.Add(read(rows));
            }

            return all;
        }, cancellation);

    /// <summary>Runs a statement that is safe to repeat, and returns its first value.</summary>
    public static async Task<object?> ScalarAsync(
        this NpgsqlDataSource database, string sql, object[] values, CancellationToken cancellation) =>
        await Resilience.Transient.ExecuteAsync(async token =>
        {
            await using var command = database.Command(sql, values);
            return await command.ExecuteScalarAsync(token);
        }, cancellation);
}
