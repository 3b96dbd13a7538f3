using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.Domain.Input;
using Dispatch.Formats.Disk;
using Dispatch.Platform.Events;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Audit.Exports;
using Dispatch.Publishing.Audit.Verification;

namespace Dispatch.App.Commands;

/// <summary>The two ways to take evidence out of the store: the signed head alone, or the whole history with it.</summary>
internal static class AuditExportCommand
{
    private static readonly Option<string?> Out =
        new("--out") { Description = "The file to write. [default: standard output]", HelpName = "FILE" };

    public static Command Export() => Create("export", """
        Writes a vault's history as one signed file, which 'audit verify --file' checks with no server.
        Example: dispatch audit export --vault V --out history.jsonl
        """, ExportAsync);

    public static Command Sign() => Create("sign", """
        Verifies a vault's history and signs its head. Keep the file where the database's administrator cannot reach it.
        Example: dispatch audit sign --vault V --out monday.head
        """, SignAsync);

    private static Command Create(string name, string description, Func<Store, string, AuditKeys, Stream, CancellationToken, Task> write)
    {
        var command = new Command(name, description) { HostOptions.Vault, Out, HostOptions.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            OutputFile.Check(parsed.GetValue(Out));
            string vault = parsed.GetRequiredValue(HostOptions.Vault);
            var keys = new AuditKeys(HostOptions.DataOf(parsed));
            await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
            OutputFile.Write(parsed.GetValue(Out), to => write(store, vault, keys, to, cancellation).GetAwaiter().GetResult());
        });
        return command;
    }

    private static async Task ExportAsync(Store store, string vault, AuditKeys keys, Stream to, CancellationToken cancellation)
    {
        var now = (await store.ClockAsync(null, cancellation)).GetCurrentInstant();
        var head =
            await HistoryExport.WriteAsync(to, store.Database, vault, now, keys, cancellation) ?? throw AuditCommand.NoHistory(vault);
        await System.Console.Error.WriteLineAsync(
            head.Signature is null ? "Not signed: --data holds no private audit key." : $"Signed. The public key is {keys.PublicFile}");
    }

    private static async Task SignAsync(Store store, string vault, AuditKeys keys, Stream to, CancellationToken cancellation)
    {
        var now = (await store.ClockAsync(null, cancellation)).GetCurrentInstant();
        var report = await HistoryAudit.VerifyAsync(store.Database, vault, now, cancellation);
        if (report.Faults is [var first, ..])
        {
            throw new InvalidOperationException($"The history does not verify, and is not signed: {first}");
        }

        if (report.Heads.Count == 0)
        {
            throw AuditCommand.NoHistory(vault);
        }

        using var key = await keys.PrivateAsync(cancellation) ?? throw new BadInputException("--data", "holds no private audit key");
        var head = new SignedHead(vault, now, report.AllHeads);
        string text = ExportedHistory.TextOf(head.SignedWith(key));
        await to.WriteAsync(System.Text.Encoding.UTF8.GetBytes(text), cancellation);
    }
}
