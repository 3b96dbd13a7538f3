using Dispatch.Intake;
using Dispatch.Optimization;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Http;
using Dispatch.Publishing;
using Dispatch.Risk;
using Dispatch.Roads;
using Dispatch.WebConsole;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;

namespace Dispatch.App.Hosting;

/// <summary>Some or all of the services, running in this process until it is disposed.</summary>
internal sealed class RunningServices(WebApplication app) : IAsyncDisposable
{
    public static IReadOnlyList<IDispatchService> All { get; } =
        [new IntakeService(), new RiskService(), new OptimizationService(), new PublishingService(), new ConsoleService()];

    public IServiceProvider Services => app.Services;

    /// <summary>As bound, so with the real port where 0 was asked for.</summary>
    public IReadOnlyList<string> Urls => [.. app.Urls];

    /// <param name="streets">What the console draws in place of the roads.</param>
    /// <param name="roads">The map for networks that have no travel of their own.</param>
    public static async Task<RunningServices> StartAsync(
        HostSettings settings, IReadOnlyList<IDispatchService> hosted, CancellationToken cancellation,
        ConsoleSettings? console = null, IStreetMap? streets = null, RoadMap? roads = null)
    {
        return new(await ServiceHost.StartAsync(settings with { Supplies = Supply }, hosted, cancellation));

        void Supply(IServiceCollection services)
        {
            services.AddSingleton(console ?? new());
            if ((streets ?? roads) is { } drawn)
            {
                services.AddSingleton(drawn);
            }

            if (roads is not null)
            {
                services.AddSingleton(roads);
            }
        }
    }

    /// <returns>The one-time address for the first administrator; null if the store is not empty, or the console runs elsewhere.</returns>
    public async Task<string?> OfferFirstRunAsync(CancellationToken cancellation) =>
        Services.GetService<FirstRun>() is { } firstRun && await firstRun.OfferAsync(cancellation) is { } path
            ? (PublicAddress.From(app.Configuration) ?? Loopback.Reach(Urls[0])) + path
            : null;

    /// <summary>Returns on Ctrl+C, and throws if the services stop by themselves.</summary>
    public async Task WaitAsync(CancellationToken cancellation)
    {
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, app.Lifetime.ApplicationStopping);
        await Task.Delay(Timeout.Infinite, either.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
        if (!cancellation.IsCancellationRequested)
        {
            throw new InvalidOperationException("A service stopped by itself: see the log above.");
        }
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }
}
