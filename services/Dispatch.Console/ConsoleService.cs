using System.Text.Unicode;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using MassTransit;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.WebConsole;

/// <summary>The web pages. They sign people in, and beyond that know only what the API tells that person.</summary>
internal sealed class ConsoleService : IDispatchService
{
    public string Name => "console";

    public void AddServices(IServiceCollection services)
    {
        services.AddGateway();
        services.AddSingleton<InProcessApi>();
        services.AddSingleton<IStartupFilter>(provider => provider.GetRequiredService<InProcessApi>());
        services.AddScoped<PageRequest>();
        services.AddAccounts();
        OpenIdSignIn.AddTo(services);
        KeyRing.AddTo(services);

        // Or each Persian letter would be sent as an eight-byte entity.
        services.AddWebEncoders(encoders => encoders.TextEncoderSettings = new(UnicodeRanges.BasicLatin, UnicodeRanges.Arabic));
    }

    public void AddConsumers(IBusRegistrationConfigurator bus)
    {
    }

    public void MapRoutes(IEndpointRouteBuilder routes)
    {
        // So that a wrong setting stops the start, and not the first sign-in.
        _ = routes.ServiceProvider.GetRequiredService<SessionStore>();
        _ = PublicAddress.From(routes.ServiceProvider.GetRequiredService<IConfiguration>());
        routes.MapGateway();

        // Open to all, because they hold nothing until the API has answered.
        var console = routes.MapGroup("").AllowAnonymous().ExcludeFromDescription();

        // By this a driver's phone tells our answers from a Wi-Fi portal's.
        console.AddEndpointFilter((call, next) =>
        {
            call.HttpContext.Response.Headers["X-Dispatch-Console"] = "1";
            return next(call);
        });
        AssetRoutes.Map(console);
        SessionRoutes.Map(console);
        EnrolmentRoutes.Map(console);
        AccountRoutes.Map(console);
        PageRoutes.Map(console);
    }
}
