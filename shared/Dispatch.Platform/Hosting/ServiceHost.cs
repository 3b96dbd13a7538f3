using Dispatch.Platform.Bus;
using Dispatch.Platform.Events;
using Dispatch.Platform.Http;
using Dispatch.Platform.Security;
using Dispatch.Platform.Storage;
using Dispatch.Platform.Telemetry;
using Dispatch.Platform.UseCases;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Console;

namespace Dispatch.Platform.Hosting;

/// <summary>The one call that runs any set of services in this process, with their store, bus, tokens and API.</summary>
internal static class ServiceHost
{
    public static async Task<WebApplication> StartAsync(
        HostSettings settings, IReadOnlyList<IDispatchService> hosted, CancellationToken cancellation)
    {
        await Projections.RequireWholeAsync(settings.Store.Database, cancellation);
        if (settings.RabbitMq is { } broker)
        {
            await BrokerConnection.RequireTrustedAsync(broker, cancellation);
        }

        var app = Build(settings, hosted);
        try
        {
            app.UseApi();
            foreach (var service in hosted)
            {
                service.MapRoutes(app);
            }

            CompileRoutesOnce(app);
            await Resilience.StartUp.ExecuteAsync(async token => await MartenSetup.MigrateAsync(app.Services, token), cancellation);
            await app.StartAsync(cancellation);
            return app;
        }
        catch
        {
            await app.StopAsync(CancellationToken.None);
            await app.DisposeAsync();
            throw;
        }
    }

    internal static WebApplication Build(HostSettings settings, IReadOnlyList<IDispatchService> hosted)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ApplicationName = "dispatch", ContentRootPath = AppContext.BaseDirectory });
        builder.Configuration.AddEnvironmentVariables().AddInMemoryCollection(settings.Overrides);
        builder.WebHost.UseKestrel(server => server.AddServerHeader = false).UseUrls([.. settings.Urls])
            .ConfigureKestrel(server => server.Configure(builder.Configuration.GetSection("Kestrel")));
        builder.Logging.AddQuietConsole(builder.Configuration);

        var services = builder.Services;
        services.AddSingleton<IHostLifetime, CommandLifetime>();
        services.AddSingleton(settings).AddSingleton(settings.Clock).AddSingleton(settings.Store.Database);
        settings.Supplies?.Invoke(services);
        services.AddSingleton<BlobStore>().AddSingleton<NetworkStore>().AddSingleton<PlanningDays>().AddSingleton<JournalReader>();
        services.AddTokens(settings.TokenKey, OutsideProvider.From(builder.Configuration));
        services.AddRateLimit(builder.Configuration);
        services.AddTelemetry(builder.Configuration, hosted);
        services.AddExceptionHandler<FullDisk>().AddApi();

        // The bus comes before the services, so that it starts before their relays and stops after them.
        services.AddBus(settings.RabbitMq, hosted);
        services.AddScoped<CurrentCall>().AddMediatR(mediator => mediator
            .RegisterServicesFromAssemblies([.. hosted.Select(service => service.GetType().Assembly)])
            .AddOpenBehavior(typeof(Authorisation<,>))
            .AddOpenBehavior(typeof(Validation<,>)));
        foreach (var service in hosted)
        {
            service.AddServices(services.AddSingleton(service));
        }

        services.AddHostedService<ReleasedMessageRelay>();

        return builder.Build();
    }

    // A source of routes compiles them all again for each reader: routing, authorisation and the OpenAPI document. A composite keeps them.
    private static void CompileRoutesOnce(IEndpointRouteBuilder routes)
    {
        var sources = routes.DataSources.ToList();
        routes.DataSources.Clear();
        sources.ForEach(source => routes.DataSources.Add(new CompositeEndpointDataSource([source])));
    }

    private static void AddQuietConsole(this ILoggingBuilder logging, ConfigurationManager configuration) => logging
        .AddConsole(console => (console.LogToStandardErrorThreshold, console.FormatterName) = (LogLevel.Trace, LogLines.FormatterName))
        .AddConsoleFormatter<LogLines, ConsoleFormatterOptions>()
        .SetMinimumLevel(LogLevel.Warning)
        .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical) // A failed start is reported once, by the command.
        .AddConfiguration(configuration.GetSection("Logging"));

    /// <summary>Leaves Ctrl+C to the command, which must stop the database after the services.</summary>
    private sealed class CommandLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
