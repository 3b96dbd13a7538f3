using Dispatch.Platform.Security;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.UseCases;

/// <summary>The HTTP request that a use case serves. A page's calls to the API each have their own.</summary>
internal sealed class CurrentCall
{
    /// <summary>Null for a request with no valid token.</summary>
    public Caller? Caller { get; private set; }

    /// <summary>The id of the API's operation.</summary>
    public string? Operation { get; private set; }

    public static async Task NoteAsync(HttpContext context, RequestDelegate next)
    {
        var call = context.RequestServices.GetRequiredService<CurrentCall>();
        call.Caller = await Caller.BindAsync(context);
        call.Operation = context.GetEndpoint()?.Metadata.GetMetadata<IEndpointNameMetadata>()?.EndpointName;
        await next(context);
    }
}
