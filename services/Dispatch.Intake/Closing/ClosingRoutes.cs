using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Intake.Closing;

internal static class ClosingRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapPost($"{DayPath.Template}/close", async (DayPath path, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new CloseDay(path, caller), cancellation);
                return TypedResults.Accepted($"/v1/vaults/{Uri.EscapeDataString(path.Vault)}/days/{path.Date:uuuu-MM-dd}/plan");
            })
            .Described("closeDay", "Closes the day now, and has it planned. Safe to repeat.").AllowAs<CloseDay>();

        routes.MapGet("/v1/vaults/{vault}/vehicles/{vehicle}/shift", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetShift(vault), cancellation))
            .Described("getShift", "Which day it is at the vault, and when that day ends.").AllowAs<GetShift>().NeedsNoVan();

        routes.MapGet("/v1/vaults/{vault}/clock", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetVaultClock(vault), cancellation))
            .Described("getClock", "The vault's time, the first day that takes orders, its cut-off, and the vault's currency.")
            .AllowAs<GetVaultClock>();
    }
}
