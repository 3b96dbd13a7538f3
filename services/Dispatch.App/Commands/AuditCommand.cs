using System.CommandLine;
using Dispatch.Domain.Input;

namespace Dispatch.App.Commands;

internal static class AuditCommand
{
    public static Command Create() =>
        new("audit", "Verifies, replays, signs or exports a vault's history.\nExample: dispatch audit verify --vault V")
        {
            AuditVerifyCommand.Create(),
            AuditReplayCommand.Create(),
            AuditExportCommand.Sign(),
            AuditExportCommand.Export(),
        };

    public static BadInputException NoHistory(string vault) => new("--vault", $"the store has no history of '{vault}'");
}
