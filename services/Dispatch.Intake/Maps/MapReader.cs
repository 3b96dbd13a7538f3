using Dispatch.Api.Networks;
using Dispatch.Intake.Closing;
using Dispatch.Intake.Networks;
using Dispatch.Platform.Events;
using Dispatch.Roads;

namespace Dispatch.Intake.Maps;

/// <summary>Tells where a vault's map stands. It reads the store, since any copy of Intake may be the one that measures.</summary>
internal sealed class MapReader(Journal<Calendar> journal, CurrentNetwork current)
{
    private const int MostLooks = 100;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    public async Task<MapView> ViewAsync(string vault, CancellationToken cancellation)
    {
        var (calendar, network) = await current.OfAsync(vault, cancellation);
        var log = calendar.Map;
        var box = (network.Streets as RoadMap)?.Bounds;
        var state = log switch
        {
            { Pending: not null } => MapState.Measuring,
            { Failure: not null } => MapState.Failed,
            _ => network.Streets is null ? MapState.None : MapState.Ready,
        };
        return new(state, network.Streets?.Hash)
        {
            Percent = log.Pending is { } pending ? await PercentAsync(vault, pending, cancellation) : null,
            Failure = log.Failure,
            Bounds = box is { } edges ? new(edges.South, edges.West, edges.North, edges.East) : null,
            Warnings = new MapWarnings(network).All(),
        };
    }

    /// <summary>A town is measured in seconds, and its caller's next request then finds the result.</summary>
    public async Task WaitBrieflyAsync(string vault, CancellationToken cancellation)
    {
        for (int look = 0; look < MostLooks && await IsMeasuringAsync(vault, cancellation); look++)
        {
            await Task.Delay(BetweenLooks, cancellation);
        }
    }

    private async Task<bool> IsMeasuringAsync(string vault, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        return (await CurrentNetwork.CalendarAsync(session, vault, cancellation)).Map.Pending is not null;
    }

    private async Task<int> PercentAsync(string vault, MeasuringRequested pending, CancellationToken cancellation)
    {
        await using var session = journal.Read();
        var progress = await session.LoadAsync<MeasuringProgress>(vault, cancellation);
        return progress?.Map == pending.Map ? progress.Percent : 0;
    }
}
