using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Dispatch.Platform.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Logging;
using Yarp.ReverseProxy.Configuration;

namespace Dispatch.WebConsole;

/// <summary>Learns each service's routes from its own OpenAPI document, so that the gateway has no table to fall out of step.</summary>
internal sealed class RouteDiscovery(Backends backends, InMemoryConfigProvider proxy, ILogger<RouteDiscovery> logger)
    : PeriodicTask(TimeSpan.FromSeconds(1), logger), IHealthCheck
{
    private static readonly TimeSpan Rereading = TimeSpan.FromMinutes(1);

    // Our own services: no proxy of the user's must come between.
    private static readonly HttpClient Http =
        new(new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = Rereading }) { Timeout = TimeSpan.FromSeconds(20) };

    private readonly ConcurrentDictionary<string, (string Text, DateTime ReadAt)> _documents = new();

    public bool KnowsAll => _documents.Count == backends.Addresses.Count;

    /// <summary>Whether the request is for no service. The proxy takes a moment to apply new routes, so it is no judge of that.</summary>
    public bool RulesOut(HttpRequest request) => KnowsAll && !Parsed().SelectMany(each => Routes(each.Service, each.Document)).Any(route =>
        route.Match.Methods!.Contains(request.Method)
        && new TemplateMatcher(TemplateParser.Parse(route.Match.Path!), []).TryMatch(request.Path, []));

    /// <summary>The services' documents as one.</summary>
    public JsonObject Document() => Parsed().Select(service => service.Document).Aggregate(Merge);

    /// <summary>Ready while some copy of each service is.</summary>
    public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var answers = await Task.WhenAll(backends.Addresses.Keys.Select(service => AskAsync(service, "health/ready", cancellationToken)));
        return KnowsAll && answers.All(answer => answer is not null) ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy();
    }

    protected override async Task RunAsync(CancellationToken cancellation)
    {
        foreach (string service in backends.Addresses.Keys)
        {
            var known = _documents.GetValueOrDefault(service);
            if (DateTime.UtcNow - known.ReadAt > Rereading && await AskAsync(service, "openapi/v1.json", cancellation) is { } text)
            {
                _documents[service] = (text, DateTime.UtcNow);
                if (text != known.Text)
                {
                    proxy.Update(
                        [.. Parsed().SelectMany(each => Routes(each.Service, each.Document))], [.. backends.Addresses.Select(Cluster)]);
                }
            }
        }
    }

    // Each service checks the token and the size of the body itself.
    private static IEnumerable<RouteConfig> Routes(string service, JsonObject document) => document["paths"]!.AsObject()
        .Where(path => path.Key.StartsWith("/v1/", StringComparison.Ordinal))
        .Select(path => new RouteConfig
        {
            RouteId = $"{service} {path.Key}",
            ClusterId = service,
            AuthorizationPolicy = "anonymous",
            MaxRequestBodySize = -1,
            Match = new() { Path = path.Key, Methods = [.. path.Value!.AsObject().Select(method => method.Key.ToUpperInvariant())] },
        });

    private static ClusterConfig Cluster(KeyValuePair<string, string[]> service) => new()
    {
        ClusterId = service.Key,
        Destinations = service.Value.ToDictionary(address => address, address => new DestinationConfig { Address = address }),
        HealthCheck = new()
        {
            Active = new() { Enabled = true, Path = "/health/ready", Interval = TimeSpan.FromSeconds(2), Policy = "ConsecutiveFailures" },
        },
        HttpRequest = new() { ActivityTimeout = TimeSpan.FromMinutes(10) },
    };

    private static JsonObject Merge(JsonObject into, JsonObject from)
    {
        foreach (var (name, value) in from)
        {
            if (into[name] is JsonObject known && value is JsonObject more)
            {
                Merge(known, more);
            }
            else
            {
                into[name] = value?.DeepClone();
            }
        }

        into.Remove("servers");
        return into;
    }

    private IEnumerable<(string Service, JsonObject Document)> Parsed() =>
        _documents.Select(entry => (entry.Key, JsonNode.Parse(entry.Value.Text)!.AsObject()));

    // All copies at once, because one whose machine is gone does not refuse: it takes up the whole time-out.
    private async Task<string?> AskAsync(string service, string path, CancellationToken cancellation)
    {
        await foreach (var asked in Task.WhenEach(backends.Addresses[service].Select(copy => AskCopyAsync(copy + path, cancellation))))
        {
            if (await asked is { } answer)
            {
                return answer;
            }
        }

        return null;
    }

    private static async Task<string?> AskCopyAsync(string url, CancellationToken cancellation)
    {
        try
        {
            return await Http.GetStringAsync(url, cancellation);
        }
        catch (Exception failure) when (failure is HttpRequestException or TaskCanceledException)
        {
            // Another copy may answer.
            return null;
        }
    }
}
