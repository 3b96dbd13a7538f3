using Dispatch.Api;
using Dispatch.Platform;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Caching.Memory;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Publishing;

/// <summary>Records who reads routes, before they get them: an answer that cannot be recorded is not given.</summary>
internal static class Readings
{
    // Pages look at the whole day again and again. One van's route is recorded every time.
    private static readonly TimeSpan OneSitting = TimeSpan.FromMinutes(5);

    public static RouteHandlerBuilder Recorded(this RouteHandlerBuilder route) => route.AddEndpointFilter(async (call, next) =>
    {
        object? answer = await next(call);
        if (answer is not (PlanView { Plan: null } or DayProgress { Trips: [] }))
        {
            await RecordAsync(call.HttpContext, (answer as PlanView)?.Version);
        }

        return answer;
    });

    private static async Task RecordAsync(HttpContext http, int? version)
    {
        var (day, caller) = ((await DayPath.BindAsync(http))!, (await Caller.BindAsync(http))!);
        string operation =
            http.GetEndpoint()!.Metadata.GetRequiredMetadata<Microsoft.AspNetCore.Routing.IEndpointNameMetadata>().EndpointName;
        var read = new RoutesRead(day.Date, operation, http.Request.RouteValues["vehicle"] as string);
        var (recent, sitting) = (http.RequestServices.GetRequiredService<IMemoryCache>(), (day.Vault, read, caller.Origin.Actor, version));
        if (read.Vehicle is not null || !recent.TryGetValue(sitting, out _))
        {
            await http.RequestServices.GetRequiredService<Journal<VaultBook>>().DecideAsync(
                day.Vault, caller.Origin, (book, _) => book is null ? Decision.Nothing : Decision.Record(read), http.RequestAborted);
            recent.Set(sitting, true, OneSitting);
        }
    }
}
