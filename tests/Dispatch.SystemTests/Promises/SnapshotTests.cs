using System.Reflection;
using System.Text.Json.Nodes;
using Dispatch.App.Commands;
using Dispatch.Contracts;
using Dispatch.Domain.Lotteries;
using Dispatch.Domain.Plans;
using Dispatch.Domain.Streets;
using Dispatch.Platform.Bus;
using Dispatch.WebConsole;

namespace Dispatch.SystemTests;

[Collection(nameof(SharedSystem))]
public sealed class SnapshotTests(SharedSystem system)
{
    internal static IEnumerable<Assembly> Shipped => WithReferences(typeof(DispatchCommand).Assembly).Distinct();

    [Fact]
    public async Task The_API_keeps_its_promises()
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string document = await http.GetStringAsync($"{system.Dispatch.Url}/openapi/v1.json", TestContext.Current.CancellationToken);

        new ApiPromises(JsonNode.Parse(document)).All().ShouldKeep("api");
    }

    [Fact]
    public void The_command_line_keeps_its_promises() => CommandPromises.Of(DispatchCommand.Create()).ShouldKeep("command-line");

    [Fact]
    public void The_messages_keep_their_promises() => typeof(DemandsClosed).Assembly.GetExportedTypes().Where(type => type.IsClass)
        .SelectMany(message => SchemaPromises.Of(message.FullName, message, Way.In | Way.Out))
        .Concat(Queues.All.Select(row => new Promise(row.Message.FullName, $"goes to {row.Queue}")))
        .ShouldKeep("messages");

    [Fact]
    public void The_events_keep_their_promises() => StoredHistory.Schemas
        .SelectMany(schema => schema.Kinds.SelectMany(kind => SchemaPromises.Of($"{schema.Service} {kind.Name}", kind.Type, Way.In)))
        .ShouldKeep("events");

    // What events name by hash, and what is read again for as long as they are kept.
    [Fact]
    public void The_blobs_keep_their_promises() => SchemaPromises.Of("brief", typeof(DayBrief), Way.In)
        .Concat(SchemaPromises.Of("lottery", typeof(Settlement), Way.In))
        .Concat(SchemaPromises.Of("paths", typeof(StreetPath[]), Way.In))
        .Concat(SchemaPromises.Of("plan", typeof(DayPlan), Way.In))
        .ShouldKeep("blobs");

    [Fact]
    public void The_files_keep_their_promises() => (
        from path in Directory.GetFiles(Repository.PathOf("docs/schemas"))
        let schema = JsonNode.Parse(File.ReadAllText(path))
        from promise in new SchemaPromises(schema).Of(Path.GetFileName(path).Split('.')[0], schema, Way.In)
        select promise).ShouldKeep("files");

    // Razor makes every page public, and with it what the pages are handed. No one else can use those, and they are not promised.
    [Fact]
    public void The_public_types_keep_their_promises() => Shipped
        .Where(assembly => assembly != typeof(ConsoleService).Assembly)
        .SelectMany(assembly => assembly.GetExportedTypes())
        .Where(type => type.Namespace?.StartsWith("Dispatch.", StringComparison.Ordinal) is true)
        .SelectMany(TypePromises.Of).ShouldKeep("public-types");

    private static IEnumerable<Assembly> WithReferences(Assembly assembly) => assembly.GetReferencedAssemblies()
        .Where(name => name.Name.StartsWith("Dispatch.", StringComparison.Ordinal))
        .Select(Assembly.Load).SelectMany(WithReferences).Append(assembly);
}
