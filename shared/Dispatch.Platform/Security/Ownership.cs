using Dispatch.Platform.Http;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.Security;

/// <summary>Holds a caller to their vault, a branch to its sites, and a crew to its van.</summary>
internal static class Ownership
{
    /// <summary>For a route that tells nothing of any van's trips, so that a crew member may call it before being given one.</summary>
    public static RouteHandlerBuilder NeedsNoVan(this RouteHandlerBuilder route) => route.WithMetadata(new NoVanNeeded());

    public static async Task<bool> OwnsPathAsync(this Caller caller, HttpContext context)
    {
        var path = context.Request.RouteValues;
        return caller.Vault.Equals(path["vault"]) && caller.Role switch
        {
            Role.Branch => path["site"] is string site && caller.Sites().Contains(site),
            Role.Driver => await OwnsVanAsync(caller, path["vehicle"] as string, context),
            _ => true,
        };
    }

    private static async Task<bool> OwnsVanAsync(Caller caller, string? vehicle, HttpContext context)
    {
        bool needsNoVan = context.GetEndpoint()?.Metadata.GetMetadata<NoVanNeeded>() is not null;
        if (vehicle is null)
        {
            return needsNoVan;
        }

        if (caller.Person is null)
        {
            return caller.Subject == vehicle;
        }

        var day = context.Request.RouteValues.ContainsKey("date") ? await DayPath.BindAsync(context) : null;
        return needsNoVan || (context.RequestServices.GetService<ICrews>() is { } crews
            && await crews.IsAssignedAsync(caller, vehicle, day?.Date, context.RequestAborted));
    }

    private sealed class NoVanNeeded;
}
