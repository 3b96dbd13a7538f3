using Dispatch.Api.Audit;
using Dispatch.Intake;
using Dispatch.Intake.Machines;
using Dispatch.Platform.Events;
using Dispatch.Publishing;

namespace Dispatch.SystemTests;

/// <summary>
/// What one release left in tests/promises/histories: a backup of its store, a signed export, and the key that signed it.
/// </summary>
internal sealed record StoredHistory(string Release)
{
    private static readonly string Parent = Repository.PathOf("tests/promises/histories");

    public static JournalSchema[] Schemas { get; } = [IntakeEvents.Schema, MachineEvents.Schema, PublishingEvents.Schema];

    public static IEnumerable<StoredHistory> All =>
        Directory.GetDirectories(Parent).Select(folder => new StoredHistory(Path.GetFileName(folder)));

    public string Folder => Path.Combine(Parent, Release);

    public string Backup => Path.Combine(Folder, "store.dump");

    public string Export => Path.Combine(Folder, "export.jsonl");

    public string Key => Path.Combine(Folder, "audit-public.pem");

    /// <summary>What the release itself answered for each day's plan, progress and demands, by path. Not every history has it.</summary>
    public string Answers => Path.Combine(Folder, "answers.json");

    /// <summary>Both of a vault's histories in a store: the days', and the cash machines'.</summary>
    public static IAsyncEnumerable<ChainedEvent> AllEventsAsync(JournalReader reader, CancellationToken cancellation) =>
        reader.ReadAsync("V", cancellation: cancellation).Concat(reader.ReadAsync(MachineStream.Of("V"), cancellation: cancellation));

    public static JournalSchema SchemaOf(ChainedEvent stored) =>
        MachineStream.IsOne(stored.Vault) ? MachineEvents.Schema : Schemas.First(schema => schema.Service == stored.Service);

    /// <summary>This release's kinds of event that are not among these.</summary>
    public static IEnumerable<string> KindsMissingFrom(IEnumerable<ChainedEvent> events) => Schemas
        .SelectMany(schema => schema.Kinds.Select(kind => $"{schema.Service} {kind.Name} {kind.Format}"))
        .Except(events.Select(stored => $"{stored.Service} {stored.Type} {stored.Format}"));
}
