using MassTransit;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.Platform.Hosting;

/// <summary>What a service shows to the process that hosts it.</summary>
internal interface IDispatchService
{
    string Name { get; }

    void AddServices(IServiceCollection services);

    void AddConsumers(IBusRegistrationConfigurator bus);

    void MapRoutes(IEndpointRouteBuilder routes)
    {
    }
}
