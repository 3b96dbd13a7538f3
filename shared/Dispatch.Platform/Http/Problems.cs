using Dispatch.Domain.Input;
using Dispatch.Platform.Events;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.UseCases;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;

namespace Dispatch.Platform.Http;

/// <summary>
/// Turns what stops a request into RFC 9457 problem details. Anything unforeseen is a bare 500, which tells a caller nothing.
/// </summary>
internal sealed class Problems : IExceptionHandler
{
    public async ValueTask<bool> TryHandleAsync(HttpContext httpContext, Exception exception, CancellationToken cancellationToken)
    {
        if (Describe(exception) is not { } problem)
        {
            return false;
        }

        if (problem.Status == StatusCodes.Status503ServiceUnavailable)
        {
            httpContext.Response.Headers.RetryAfter = "2";
        }

        await TypedResults.Problem(problem).ExecuteAsync(httpContext);
        return true;
    }

    private static ProblemDetails? Describe(Exception failure) => failure switch
    {
        BadInputException bad => BadInput(bad),
        RefusedException { Refusal: var refusal } => Refused(refusal),
        NotAuthorisedException => new() { Status = StatusCodes.Status403Forbidden },
        BadHttpRequestException bad => Problem(bad.StatusCode, "bad-request", bad.Message),
        NewerFormatException newer => Problem(StatusCodes.Status503ServiceUnavailable, "newer-format", newer.Message),
        _ when Resilience.IsTransient(failure) || Resilience.IsConflict(failure) =>
            Problem(
                StatusCodes.Status503ServiceUnavailable, "unavailable", "The store did not answer in time. It is safe to send this again."),
        _ => null,
    };

    private static ProblemDetails Refused(Refusal refusal)
    {
        var problem = Problem((int)refusal.Kind, refusal.Code, refusal.Detail);
        problem.Extensions["reasons"] = refusal.Reasons;
        return problem;
    }

    private static HttpValidationProblemDetails BadInput(BadInputException bad)
    {
        var errors = bad.Faults.GroupBy(fault => fault.Place)
            .ToDictionary(place => place.Key, place => place.Select(fault => fault.Cause).ToArray());
        var problem = new HttpValidationProblemDetails(errors)
        {
            Status = StatusCodes.Status400BadRequest,
            Title = "Bad input",
            Detail = bad.Message,
            Extensions = { ["code"] = "bad-input" },
        };
        if (bad.Faults.Where(fault => fault.Doubt is not null).ToList() is [_, ..] doubts)
        {
            problem.Extensions["doubts"] = doubts;
        }

        return problem;
    }

    private static ProblemDetails Problem(int status, string code, string detail) =>
        new() { Status = status, Detail = detail, Extensions = { ["code"] = code } };
}
