using Dispatch.Contracts;
using Dispatch.Platform.Hosting;
using Dispatch.Platform.Storage;
using MassTransit;

namespace Dispatch.Publishing;

/// <summary>Asks an Optimization worker for a search, and waits for it. Publishing holds the draw's secret, and runs none itself.</summary>
internal sealed class WorkerRequests(BlobStore blobs, IBus bus, HostSettings settings)
{
    private static readonly TimeSpan RepairTimeout = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan StudyTimeout = TimeSpan.FromSeconds(90);

    public Task<Repair> RepairAsync(RepairBrief brief, CancellationToken cancellation) => WithBlobsAsync(async holder =>
    {
        var request = new RepairRequested(holder, await blobs.HoldAsync(holder, brief, cancellation));
        var answer = await bus.CreateRequestClient<RepairRequested>(RepairTimeout).GetResponse<RepairProposed>(request, cancellation);
        return await blobs.GetAsync<Repair>(answer.Message.Trips, cancellation);
    });

    public Task<TradeOffFindings> StudyAsync(TradeOffBrief brief, CancellationToken cancellation) => WithBlobsAsync(async holder =>
    {
        string hash = await blobs.HoldAsync(holder, brief, cancellation);
        var request = new TradeOffsRequested(holder, hash, settings.PlanningBudget.TotalSeconds);
        var answer = await bus.CreateRequestClient<TradeOffsRequested>(StudyTimeout).GetResponse<TradeOffsStudied>(request, cancellation);
        return await blobs.GetAsync<TradeOffFindings>(answer.Message.Findings, cancellation);
    });

    /// <param name="ask">Gets the id under which the request's blobs are held until it is over.</param>
    private async Task<T> WithBlobsAsync<T>(Func<Guid, Task<T>> ask)
    {
        var holder = Guid.NewGuid();
        try
        {
            return await ask(holder);
        }
        catch (RequestTimeoutException timeout)
        {
            throw new TimeoutException("No Optimization worker answered.", timeout);
        }
        finally
        {
            await blobs.ReleaseAsync(holder, CancellationToken.None);
        }
    }
}
