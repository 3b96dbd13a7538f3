using Dispatch.Api;
using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing;

internal static class ExportRoute
{
    private const string JsonLines = "application/x-ndjson";

    public static void Map(IEndpointRouteBuilder routes) => routes
        .MapGet("/v1/vaults/{vault}/audit/export",
            async (string vault, JournalReader reader, HostSettings host, CancellationToken cancellation) =>
            await reader.LengthAsync(ServiceNames.Intake, vault, cancellation) == 0
                ? throw new RefusedException(Refusal.NotFound(WhyRefused.NoHistory(vault)))
                : TypedResults.Stream(
                    body => HistoryExport.WriteAsync(
                        body, host.Store.Database, vault, host.Clock.GetCurrentInstant(), host.AuditKeys, cancellation),
                    JsonLines, "history.jsonl"))
        .Produces<Stream>(contentType: JsonLines)
        .Described("exportHistory", "The whole history as one file, which 'dispatch audit verify --file' checks with no server.")
        .Allow(Role.Auditor);
}
