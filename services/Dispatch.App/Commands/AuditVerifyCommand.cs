using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.Domain.Input;
using Dispatch.Domain.Reasons;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;

namespace Dispatch.App.Commands;

internal static class AuditVerifyCommand
{
    private static readonly Option<string?> Vault =
        new("--vault") { Description = "The vault whose stored history to verify.", HelpName = "ID" };

    private static readonly Option<string?> Export =
        new("--file") { Description = "Verify this export instead. It needs no store and no server.", HelpName = "FILE" };

    private static readonly Option<string[]> Heads =
        new("--head")
        {
            Description = "An earlier signed head or export, whose events must still be there. May be repeated.",
            HelpName = "FILE",
        };

    private static readonly Option<string?> Key =
        new("--key") { Description = "The public key that heads must be signed with. [default: the one under --data]", HelpName = "FILE" };

    public static Command Create()
    {
        var command = new Command("verify", """
            Checks the hash chains, holds each published plan against the history before it, and recomputes each revealed draw.
            Exits 1 if it finds a fault.
            Example: dispatch audit verify --vault V --head monday.head --data /var/lib/dispatch
            """) { Vault, Export, Heads, Key, HostOptions.Data };
        command.SetAction(RunAsync);
        return command;
    }

    public static IEnumerable<string> Lines(AuditReport report) =>
    [
        .. report.AllHeads.Select(head => $"{head.Service}: {Plural.Of(head.Version, "event")}, ending in {head.Hash}"),
        $"Plans checked: {report.DaysChecked}. Draws recomputed: {report.DrawsRecomputed}. "
            + $"Not revealed until the end of the day: {report.DrawsSealed}.",
        .. report.WithheldFrom is { } place ? [$"Only the chain is checked from {place} on: it is withheld."] : Array.Empty<string>(),
        .. report.Abandoned.Select(line => $"Abandoned: {line}"),
        .. report.Faults.Select(fault => $"FAULT {fault}"),
        report.Faults.Count == 0 ? "The history verifies." : $"The history does not verify. Faults: {report.Faults.Count}.",
    ];

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var export = parsed.GetValue(Export) is { } file ? new ExportedHistory(file) : null;
        string vault = parsed.GetValue(Vault) ?? export?.Head.Vault
            ?? throw new BadInputException(Vault.Name, "give a vault, or an export with --file");
        SignedHead[] earlier = [.. (parsed.GetValue(Heads) ?? []).Select(path => new ExportedHistory(path).Head)];
        SignedHead[] all = export is null ? earlier : [export.Head, .. earlier];
        if (all.FirstOrDefault(head => head.Vault != vault) is { } other)
        {
            throw new BadInputException(Vault.Name, $"a file is of vault '{other.Vault}', not of '{vault}'");
        }

        var signatures = await SignatureFaultsAsync(all, parsed, cancellation);
        var report = export is null
            ? await VerifyStoreAsync(vault, earlier, parsed, cancellation)
            : await HistoryAudit.VerifyAsync(export, earlier, cancellation);
        report = report with { Findings = [.. signatures.Select(fault => new AuditFinding(fault)), .. report.Findings] };
        System.Console.WriteLine(string.Join('\n', Lines(report)));
        return report.Faults.Count == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private static async Task<AuditReport> VerifyStoreAsync(
        string vault, SignedHead[] earlier, ParseResult parsed, CancellationToken cancellation)
    {
        await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
        var now = (await store.ClockAsync(null, cancellation)).GetCurrentInstant();
        var report = await HistoryAudit.VerifyAsync(store.Database, vault, now, earlier, cancellation);
        return report is { Heads: [], Faults: [] } ? throw AuditCommand.NoHistory(vault) : report;
    }

    private static async Task<string[]> SignatureFaultsAsync(SignedHead[] heads, ParseResult parsed, CancellationToken cancellation)
    {
        string? keyFile = parsed.GetValue(Key) ?? new AuditKeys(HostOptions.DataOf(parsed)).PublicFile;
        using var trusted = keyFile is null || heads.Length == 0 ? null : await AuditKeys.ReadAsync(keyFile, cancellation);
        if (trusted is null && heads.Length > 0)
        {
            System.Console.WriteLine("Without --key nothing shows who made this file: anyone can rewrite a history and sign it.");
        }

        return [.. heads.Select(head => head.SignatureFault(trusted)).OfType<string>()];
    }
}
