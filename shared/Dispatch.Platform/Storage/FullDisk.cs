using Dispatch.Platform.Hosting;
using Dispatch.Platform.Telemetry;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using Npgsql;

namespace Dispatch.Platform.Storage;

/// <summary>Tells a caller and the operator that a request failed for want of room, which no retry mends by itself.</summary>
internal sealed partial class FullDisk(HostSettings settings, ILogger<FullDisk> logger) : IExceptionHandler
{
    private const int UnixNoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    /// <summary>Whether this very failure, and not one of its causes, says that a disk is full.</summary>
    public static bool IsSaidBy(Exception failure) => failure switch
    {
        // How some versions of PostgreSQL refuse a new connection.
        PostgresException { SqlState: PostgresErrorCodes.InternalError, MessageText: "could not write init file" } => true,
        PostgresException { SqlState: PostgresErrorCodes.DiskFull } => true,
        IOException { HResult: UnixNoSpace or WindowsDiskFull } => true,
        _ => false,
    };

    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        bool serverHasNoRoom = exception.CauseOfType<NpgsqlException>() is not null && settings.Store.Server is { IsDiskFull: true };
        if (!serverHasNoRoom && !exception.WithCauses().Any(IsSaidBy))
        {
            return false;
        }

        LogFull(logger, Redaction.Describe(exception));
        httpContext.Response.Headers.RetryAfter = "30";
        await TypedResults.Problem(
            "The server's disk is full. Tell its operator. It is safe to send this again once there is room.",
            statusCode: StatusCodes.Status503ServiceUnavailable, extensions: [new("code", "disk-full")]).ExecuteAsync(httpContext);
        return true;
    }

    [LoggerMessage(LogLevel.Error, "A request failed because a disk is full. Make room on it. {Failure}")]
    private static partial void LogFull(ILogger logger, string failure);
}
