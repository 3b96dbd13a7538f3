using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.WebConsole;

/// <summary>One address for the whole API when the services run apart. It streams both ways, and buffers nothing.</summary>
internal static class Gateway
{
    public static void AddGateway(this IServiceCollection services)
    {
        services.AddSingleton<Backends>().AddSingleton<RouteDiscovery>();
        services.AddHostedService(provider => provider.GetRequiredService<RouteDiscovery>());
        services.AddHealthChecks().AddCheck<RouteDiscovery>("services", timeout: TimeSpan.FromSeconds(5));

        // Connections are renewed now and then, so that new copies behind one name get their share.
        services.AddReverseProxy().LoadFromMemory([], []).ConfigureHttpClient((_, handler) =>
        {
            handler.ConnectTimeout = TimeSpan.FromSeconds(5);
            handler.PooledConnectionLifetime = TimeSpan.FromMinutes(1);
        });
    }

    public static void MapGateway(this IEndpointRouteBuilder routes)
    {
        if (routes.ServiceProvider.GetRequiredService<Backends>().Addresses.Count == 0)
        {
            return;
        }

        routes.MapReverseProxy(proxy =>
        {
            proxy.Use(Forwarding.TryCopiesAsync);
            proxy.UseLoadBalancing();
        });
        routes.MapGet("/openapi/v1.json", (HttpContext context, RouteDiscovery discovery) =>
            discovery.KnowsAll ? Results.Text(discovery.Document().ToJsonString(), "application/json") : Forwarding.Unavailable(context))
            .WithOrder(-1).AllowAnonymous().ExcludeFromDescription();

        // Until every service has been heard from, a route that is not known may yet be one of theirs.
        routes.MapFallback("/v1/{**rest}", (HttpContext context, RouteDiscovery discovery) =>
            discovery.RulesOut(context.Request) ? Results.NotFound() : Forwarding.Unavailable(context))
            .AllowAnonymous().ExcludeFromDescription();
    }
}
