using System.CommandLine;
using Dispatch.App.Hosting;
using Dispatch.App.Postgres;
using Dispatch.Formats.Disk;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;

namespace Dispatch.App.Commands;

/// <summary>The commands that work on a store as a whole.</summary>
internal static class StoreCommands
{
    public static Command Backup()
    {
        var file = new Option<string>("--out") { Description = "The backup to write.", HelpName = "FILE", Required = true };
        var command = new Command("backup", """
            Writes a consistent copy of the store while the services run. It holds today's routes, and none of the keys.
            Example: dispatch backup --data /var/lib/dispatch --out monday.dump
            """) { file, HostOptions.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            OutputFile.Check(parsed.GetRequiredValue(file));
            await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
            await Backups.WriteAsync(store, parsed.GetRequiredValue(file), cancellation);
        });
        return command;
    }

    public static Command Restore()
    {
        var file = new Argument<string>("FILE") { Description = "What 'dispatch backup' wrote." };
        var command = new Command("restore", """
            Restores a backup into a new folder or an empty database: all of it, or nothing.
            Example: dispatch restore monday.dump --data /var/lib/dispatch-restored
            """) { file, HostOptions.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            Backups.Check(parsed.GetRequiredValue(file));
            await using var store = await Stores.OpenAsync(HostOptions.Postgres, HostOptions.DataOf(parsed), cancellation);
            await Backups.RestoreAsync(store, parsed.GetRequiredValue(file), cancellation);
            await System.Console.Error.WriteLineAsync("Restored. Check each vault with 'dispatch audit verify'.");
        });
        return command;
    }

    public static Command Rebuild()
    {
        var command = new Command("rebuild", """
            Folds every projection again from the events. The services must be stopped, and stay so until it has finished.
            Example: dispatch rebuild --data /var/lib/dispatch
            """) { HostOptions.Data };
        command.SetAction(async (parsed, cancellation) =>
        {
            await using var store = await HostOptions.OpenExistingAsync(parsed, cancellation);
            var key = await new TokenKeys(HostOptions.DataOf(parsed)).PublicKeyAsync(cancellation);
            var settings = new HostSettings(store, null, await store.ClockAsync(null, cancellation), key, [], TimeSpan.Zero);
            await Projections.RebuildAsync(
                settings, RunningServices.All, name => System.Console.Error.WriteLine($"Rebuilt {name}"), cancellation);
        });
        return command;
    }
}
