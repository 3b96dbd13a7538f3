using System.CommandLine;
using System.Text.Json;
using Dispatch.App.Hosting;
using Dispatch.Domain;
using Dispatch.Platform.Events;
using Dispatch.Publishing.Audit;

namespace Dispatch.App.Commands;

internal static class AuditReplayCommand
{
    private static readonly Option<string?> AsOf =
        new("--as-of") { Description = "Stop at this moment: what was known then.", HelpName = "INSTANT" };

    private static readonly Option<bool> Json =
        new("--json") { Description = "Print each event whole, with its hashes, as one line of JSON." };

    public static Command Create()
    {
        var command = new Command("replay", """
            Prints a vault's history in order, and where each day then stood. A day's secrets are withheld until the vault closes.
            Example: dispatch audit replay --vault V --as-of 2027-01-05T07:00:00+03:30
            """) { HostOptions.Vault, AsOf, Json, HostOptions.Data };
        command.SetAction(RunAsync);
        return command;
    }

    private static async Task<int> RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        string vault = parsed.GetRequiredValue(HostOptions.Vault);
        var asOf = HostOptions.MomentOf(parsed, AsOf);
        bool json = parsed.GetValue(Json);
        await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
        var now = (await store.ClockAsync(null, cancellation)).GetCurrentInstant();
        var text = new ReplayText();
        bool hasHistory = false;
        await foreach (var stored in new JournalReader(store.Database).ReadAsync(vault, cancellation: cancellation))
        {
            hasHistory = true;
            if (stored.At > asOf)
            {
                break;
            }

            System.Console.WriteLine(json ? JsonSerializer.Serialize(stored.ShownAt(now), DomainJson.Options) : text.Tell(stored, now));
        }

        if (!hasHistory)
        {
            throw AuditCommand.NoHistory(vault);
        }

        foreach (string line in text.Ending())
        {
            System.Console.WriteLine(line);
        }

        return ExitCode.Done;
    }
}
