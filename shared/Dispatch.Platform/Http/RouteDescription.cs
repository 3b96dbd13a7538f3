using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Dispatch.Platform.Http;

internal static class RouteDescription
{
    /// <param name="name">The operation's id, which generated clients take as its method's name.</param>
    public static RouteHandlerBuilder Described(this RouteHandlerBuilder route, string name, string summary) => route
        .WithName(name)
        .WithSummary(summary)
        .WithTags("Dispatch")
        .ProducesValidationProblem()
        .ProducesProblem(StatusCodes.Status404NotFound)
        .ProducesProblem(StatusCodes.Status409Conflict)
        .ProducesProblem(StatusCodes.Status503ServiceUnavailable);

    /// <summary>For a route that heeds a <see cref="Precondition"/>.</summary>
    public static RouteHandlerBuilder TakesIfMatch(this RouteHandlerBuilder route) => route
        .WithDescription("With an If-Match header, it is refused with 412 if someone else has changed the same thing meanwhile.")
        .ProducesProblem(StatusCodes.Status412PreconditionFailed);
}
