using Dispatch.Contracts;
using Dispatch.Domain.Days;
using Dispatch.Domain.Plans;
using Dispatch.Platform.Http;
using Dispatch.Platform.Storage;
using Dispatch.Publishing.Planning;
using Dispatch.Publishing.Planning.State;

namespace Dispatch.Publishing.Reports;

/// <summary>A day as it was planned: against the network and the history of that moment.</summary>
/// <param name="Plan">With its lottery, attack, front and paths.</param>
internal sealed record DrawnDay(DayState State, DayBrief Brief, PlanningDay Rules, DayPlan Plan)
{
    /// <summary>For caching what follows from a draw alone.</summary>
    public static string KeyOf(DayState drawn) => drawn.Attempt!.Brief + drawn.Drawn!.FullPlan;
}

internal sealed class DrawnDays(DayReader days, BlobStore blobs, NetworkStore networks, DayPaths dayPaths)
{
    public async Task<DrawnDay> OfAsync(DayPath path, CancellationToken cancellation) =>
        await OfAsync(await days.DrawnAsync(path, cancellation), cancellation);

    public async Task<DrawnDay> OfAsync(DayState state, CancellationToken cancellation)
    {
        var brief = await blobs.GetAsync<DayBrief>(state.Attempt!.Brief, cancellation);
        var network = await networks.OfDayAsync(state, cancellation);
        var paths = await dayPaths.OfAsync(state, cancellation);
        var planningDay = new PlanningDay(network, brief.Date, brief.Demands, brief.History, brief.NotBefore).With(paths);
        var plan = await blobs.GetAsync<DayPlan>(state.Drawn!.FullPlan, cancellation);
        return new(state, brief, planningDay, plan with { Paths = paths.Count > 0 ? paths : null });
    }
}
