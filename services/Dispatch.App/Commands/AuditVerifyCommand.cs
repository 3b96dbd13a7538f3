using System.CommandLine;
using Dispatch.Publishing;

namespace Dispatch.App;

internal static class AuditVerifyCommand
{
    public static Command Create()
    {
        var command = new Command("verify", """
            Checks the hash chains, holds each published plan against the history before it, and recomputes each revealed draw.
            Exits 1 if it finds a fault.
            Example: dispatch audit verify --vault V --data /var/lib/dispatch
            """) { HostOptions.Vault, HostOptions.Data };
        command.SetAction(RunAsync);
        return command;
    }

    public static IEnumerable<string> Lines(AuditReport report) =>
    [
        .. report.Heads.Select(head => $"{head.Service}: {head.Version} events, ending in {head.Hash}"),
        $"Plans checked: {report.DaysChecked}. Draws recomputed: {report.DrawsRecomputed}. "
            + $"Sealed until the vault closes: {report.DrawsSealed}.",
        .. report.Abandoned.Select(line => $"Abandoned: {line}"),
        .. report.Faults.Select(fault => $"FAULT {fault}"),
        report.Faults.Count == 0 ? "The history verifies." : $"The history does not verify. Faults: {report.Faults.Count}.",
    ];

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string vault = parsed.GetRequiredValue(HostOptions.Vault);
        await using var store = await AuditCommand.OpenAsync(parsed, cancellation);
        var now = (await store.ClockAsync(null, cancellation)).GetCurrentInstant();
        var report = await HistoryAudit.VerifyAsync(store.Database, vault, now, cancellation);
        if (report is { Heads: [], Faults: [] })
        {
            throw AuditCommand.NoHistory(vault);
        }

        System.Console.WriteLine(string.Join('\n', Lines(report)));
        return report.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
