using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Dispatch.Api;
using Dispatch.Domain;
using Dispatch.Platform.Storage;
using Dispatch.Platform.UseCases;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Diagnostics.HealthChecks;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;

namespace Dispatch.Platform.Http;

/// <summary>What every process serves and every route shares: JSON, problem details, tokens, health and the OpenAPI document.</summary>
internal static class ApiSetup
{
    // Hosts in one process share their JSON contracts only if they have the very same resolver.
    private static IJsonTypeInfoResolver? _contracts;

    public static void AddApi(this IServiceCollection services)
    {
        services.AddRouting().AddProblemDetails().AddExceptionHandler<Problems>().AddOpenApi(ApiDocument.Describe);
        services.AddHealthChecks().AddCheck<DatabaseCheck>("database", timeout: TimeSpan.FromSeconds(3));
        services.Configure<Microsoft.AspNetCore.Routing.RouteHandlerOptions>(options => options.ThrowOnBadRequest = true);
        services.ConfigureHttpJsonOptions(json =>
        {
            json.SerializerOptions.NumberHandling = JsonNumberHandling.Strict;
            json.SerializerOptions.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
            json.SerializerOptions.TypeInfoResolver = _contracts ??=
                JsonTypeInfoResolver.Combine([.. json.SerializerOptions.TypeInfoResolverChain]).WithAddedModifier(InlinedAttribute.Apply);
            foreach (var converter in DomainJson.Options.Converters)
            {
                json.SerializerOptions.Converters.Add(converter);
            }
        });
    }

    public static void UseApi(this WebApplication app)
    {
        app.UseExceptionHandler().UseStatusCodePages().UseRouting();
        app.Use((context, next) =>
        {
            // Routing decodes every escape but the slash, and an id may hold one.
            foreach (var (name, value) in context.Request.RouteValues.ToList())
            {
                context.Request.RouteValues[name] = (value as string)?.Replace("%2F", "/", StringComparison.OrdinalIgnoreCase) ?? value;
            }

            context.Response.Headers.CacheControl = "no-store";
            context.Response.Headers.XContentTypeOptions = "nosniff";
            return next(context);
        });
        app.UseAuthentication().UseRateLimiter().UseAuthorization().Use(CurrentCall.NoteAsync);

        app.MapHealthChecks("/health/live", new HealthCheckOptions { Predicate = _ => false }).AllowAnonymous();
        app.MapHealthChecks("/health/ready", new HealthCheckOptions
        {
            ResultStatusCodes = { [HealthStatus.Degraded] = StatusCodes.Status503ServiceUnavailable },
        }).AllowAnonymous();
        app.MapOpenApi().AllowAnonymous();
    }

    private sealed class DatabaseCheck(NpgsqlDataSource database) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            await database.ScalarAsync("select 1", [], cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
