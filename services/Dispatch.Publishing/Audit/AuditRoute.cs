using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;
using NodaTime;
using Npgsql;

namespace Dispatch.Publishing;

internal static class AuditRoute
{
    public static void Map(IEndpointRouteBuilder routes) => routes
        .MapGet("/v1/vaults/{vault}/audit", async (string vault, NpgsqlDataSource database, IClock clock, CancellationToken cancellation) =>
        {
            var report = await HistoryAudit.VerifyAsync(database, vault, clock.GetCurrentInstant(), cancellation);
            return new AuditView(
                [.. report.Heads.Select(StreamHead.Of)],
                report.DaysChecked, report.DrawsRecomputed, report.DrawsSealed, report.Faults);
        })
        .Described("verifyHistory", "Verifies the chain, each draw and each day's rules, as 'audit verify' does.").Allow(Role.Auditor);
}

// No payloads and no reasons for abandoned draws: either may still be withheld.
internal sealed record AuditView(
    IReadOnlyList<StreamHead> Heads, int DaysChecked, int DrawsRecomputed, int DrawsSealed, IReadOnlyList<string> Faults);
