using System.CommandLine;
using Dispatch.Domain;
using Dispatch.Platform;

namespace Dispatch.App;

internal static class AuditCommand
{
    public static Command Create() =>
        new("audit", "Verifies or replays a vault's history.\nExample: dispatch audit verify --vault V")
        {
            AuditVerifyCommand.Create(),
            AuditReplayCommand.Create(),
        };

    /// <summary>Opens the store without creating one: a mistyped folder must not pass as a clean history.</summary>
    public static Task<Store> OpenAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var data = HostOptions.DataOf(parsed);
        return HostOptions.Postgres is not null || PrivatePostgres.ExistsIn(data)
            ? Store.OpenAsync(HostOptions.Postgres, data, cancellation)
            : throw new BadInputException("--data", $"'{data.Root}' holds no store");
    }

    public static BadInputException NoHistory(string vault) => new("--vault", $"the store has no history of '{vault}'");
}
