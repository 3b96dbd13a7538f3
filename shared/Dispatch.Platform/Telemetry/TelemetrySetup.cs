using System.Diagnostics;
using Dispatch.Platform.Hosting;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Dispatch.Platform.Telemetry;

/// <summary>Traces and metrics over OTLP, to the collector that the operator names. With none named, nothing leaves the process.</summary>
internal static class TelemetrySetup
{
    public static void AddTelemetry(this IServiceCollection services, IConfiguration configuration, IReadOnlyList<IDispatchService> hosted)
    {
        if (configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] is not { Length: > 0 })
        {
            return;
        }

        string name = configuration["OTEL_SERVICE_NAME"] ?? (hosted is [var only] ? $"dispatch-{only.Name}" : "dispatch");
        services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(name))
            .WithTracing(traces => traces
                .AddSource(Signals.Name, "MassTransit")
                .AddAspNetCoreInstrumentation(requests => requests.Filter = context =>
                    !context.Request.Path.StartsWithSegments("/health") && !context.Request.Path.StartsWithSegments("/openapi"))
                .AddProcessor(new TagFilter())
                .AddOtlpExporter())
            .WithMetrics(metrics => metrics
                .AddMeter(
                    Signals.Name, "MassTransit", "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting", "System.Runtime")
                .AddOtlpExporter());
    }

    /// <summary>Lets only known tags out. The paths of a crew's reports, with their times, would spell out its route.</summary>
    private sealed class TagFilter : BaseProcessor<Activity>
    {
        private static readonly string[] Known = ["dispatch.", "messaging.", "http.route", "http.re", "error.type"];

        public override void OnEnd(Activity data)
        {
            foreach (var (tag, _) in data.TagObjects.ToList())
            {
                if (!Known.Any(prefix => tag.StartsWith(prefix, StringComparison.Ordinal)))
                {
                    data.SetTag(tag, null);
                }
            }

            data.SetStatus(data.Status);
        }
    }
}
