using Dispatch.Api.Operations;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.UseCases;
using Dispatch.Publishing.Operations.Http;
using MediatR;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace Dispatch.Publishing.Closures;

internal static class ClosureRoutes
{
    public static void Map(IEndpointRouteBuilder routes)
    {
        var ofVault = routes.MapGroup("/v1/vaults/{vault}");

        ofVault.MapGet("/closures", (string vault, ISender sender, CancellationToken cancellation) =>
                sender.Send(new ListClosures(vault), cancellation))
            .Described("listClosures", "The streets that are blocked, now or on days to come.")
            .AllowAs<ListClosures>();

        ofVault.MapPut("/closures/{closure}",
            async (string vault, string closure, HttpRequest request, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new CloseStreet(vault, closure, await request.ReadAsync(OperationsBodies.Closure), caller), cancellation);
                return await sender.Send(new ListClosures(vault), cancellation);
            })
            .Described("closeStreet", "Blocks a section of street for some days, and plans those days again. Safe to repeat.")
            .Reads<ClosureBody>()
            .AllowAs<CloseStreet>();

        ofVault.MapDelete("/closures/{closure}",
            async (string vault, string closure, Caller caller, ISender sender, CancellationToken cancellation) =>
            {
                await sender.Send(new LiftClosure(vault, closure, caller), cancellation);
                return TypedResults.NoContent();
            })
            .Described("liftClosure", "Opens a street again. Safe to repeat.")
            .AllowAs<LiftClosure>();

        ofVault.MapGet("/street-section", (string vault, double? lat, double? lon, ISender sender, CancellationToken cancellation) =>
                sender.Send(new GetSection(vault, lat, lon), cancellation))
            .Described("getStreetSection", "The section of street that a roadblock at this point would block.")
            .AllowAs<GetSection>();
    }
}
