using Dispatch.Platform;
using MassTransit;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.WebConsole;

/// <summary>The web pages. They own nothing, and know only what the API tells the person who is signed in.</summary>
public sealed class ConsoleService : IDispatchService
{
    public string Name => "console";

    public void AddServices(IServiceCollection services)
    {
        services.AddGateway();
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        routes.MapGateway();
    }
}
