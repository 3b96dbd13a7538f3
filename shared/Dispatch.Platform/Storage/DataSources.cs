using Dispatch.Domain.Input;
using Dispatch.Platform.Hosting;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>Turns the operator's connection string into a pool that reaches only a server which takes writes.</summary>
internal static class DataSources
{
    public const string Setting = "ConnectionStrings__Postgres";

    public static NpgsqlConnectionStringBuilder SettingsOf(string connectionString)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { ApplicationName = $"dispatch {Guid.NewGuid():N}" };
        if (settings.TargetSessionAttributes is "standby" or "prefer-standby" or "read-only")
        {
            throw new BadInputException(
                Setting, "asks for a standby, but Dispatch needs the primary. Leave out 'Target Session Attributes'.");
        }

        // A pool refuses this in its string, and is told by Writable.
        settings.TargetSessionAttributes = null;
        if (!settings.ShouldSerialize(nameof(settings.Timeout)))
        {
            // A caller should hear soon that the database is out of reach.
            settings.Timeout = 10;
        }

        if (!settings.ShouldSerialize("Host Recheck Seconds"))
        {
            // For so long a host is taken to be what it last was, so a promoted standby is not tried.
            settings.HostRecheckSeconds = 2;
        }

        return settings;
    }

    /// <summary>A standby lags, so even a reading from it could miss a revocation or a blob that was just stored.</summary>
    public static NpgsqlDataSource Writable(this NpgsqlDataSource pool) =>
        pool is NpgsqlMultiHostDataSource hosts ? hosts.WithTargetSession(TargetSessionAttributes.ReadWrite) : pool;

    /// <summary>Whether no host takes writes just now. Npgsql does not count that as transient, and gives it no type or code.</summary>
    public static bool IsBetweenPrimaries(NpgsqlException failure) => failure switch
    {
        PostgresException refused => refused.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction,
        { InnerException: AggregateException ofEachHost } => ofEachHost.InnerExceptions.All(Resilience.IsTransient),
        _ => failure.Message.StartsWith("No suitable host", StringComparison.Ordinal),
    };
}
