using Dispatch.Api.Networks;
using Npgsql;

namespace Dispatch.SystemTests;

/// <summary>The map's part in the <see cref="EventfulWeek"/>.</summary>
internal static class EventfulMap
{
    /// <summary>The first is given up, and the second comes into use.</summary>
    public static async Task SendTwoMapsAsync(Installation dispatch)
    {
        var admin = new Administrator(dispatch.Url, dispatch.Api);
        await using (await HoldUpMeasuringAsync(dispatch, dispatch.Api.Vault))
        {
            await admin.DoAsync<MapView>(HttpMethod.Put, "/map", TownExtract.Of("service", degreesSouth: 10), ("Prefer", "respond-async"));
            await admin.DoAsync<MapView>(HttpMethod.Delete, "/map");
        }

        await admin.DoAsync<MapView>(HttpMethod.Put, "/map", TownExtract.Of(degreesSouth: 10));
        (await admin.SettledMapAsync()).State.ShouldBe(MapState.Ready);
    }

    /// <summary>As another copy of Intake would that was at work on this vault, until the connection is disposed of.</summary>
    public static async Task<NpgsqlConnection> HoldUpMeasuringAsync(Installation dispatch, string vault)
    {
        var connection = new NpgsqlConnection($"{dispatch.Database};Pooling=false");
        await connection.OpenAsync();
        await using var take = new NpgsqlCommand("select pg_advisory_lock(hashtext('dispatch.map'), hashtext($1))", connection);
        take.Parameters.Add(new NpgsqlParameter { Value = vault });
        await take.ExecuteNonQueryAsync();
        return connection;
    }
}
